# frozen_string_literal: true

module Jekyll
  # Results by a key. They last for one pass over the site, so that none is ever stale.
  class Cache
    class << self
      def base_cache = @base_cache ||= {}
      def clear = base_cache.each_value(&:clear)
    end

    def initialize(name) = @cache = Cache.base_cache[name] ||= {}
    def [](key) = @cache.fetch(key) { raise "The cache does not have the key #{key}" }

    def []=(key, value)
      @cache[key] = value
    end

    def getset(key) = key?(key) ? @cache[key] : @cache[key] = yield
    def key?(key) = @cache.key?(key)
    def delete(key) = @cache.delete(key)
    def clear = @cache.clear
  end
end
