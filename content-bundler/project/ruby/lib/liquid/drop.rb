# frozen_string_literal: true

module Liquid
  # An object whose public methods templates can read.
  class Drop
    attr_writer :context

    def [](key) = invoke_drop(key)

    def invoke_drop(key)
      is_own = key.respond_to?(:to_sym) && respond_to?(key) && !Drop.method_defined?(key)
      is_own ? public_send(key) : liquid_method_missing(key)
    end

    def liquid_method_missing(_key) = nil
    def key?(_key) = true
    def to_liquid = self
    def to_s = self.class.name.to_s
    def inspect = self.class.to_s
  end
end
