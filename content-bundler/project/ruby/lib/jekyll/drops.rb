# frozen_string_literal: true

module Jekyll
  module Drops
    # An object as templates see it: its methods, and then a hash.
    class Drop < Liquid::Drop
      include Enumerable

      KEYS = [].freeze

      class << self
        def mutable(*); end

        def delegate_methods(*names) = names.each { delegate_method_as(_1, _1) }
        alias delegate_method delegate_methods

        def delegate_method_as(original, name) = define_method(name) { @obj.public_send(original) }
        def private_delegate_methods(*names) = private(*delegate_methods(*names))
        def data_delegators(*keys) = keys.each { |key| define_method(key) { @obj.data[key] } }
        alias data_delegator data_delegators

        def edgewick_keys = @edgewick_keys ||= self::KEYS | readers

        private

        def readers = (Edgewick.added_readers(self) - Drop.instance_methods - [:fallback_data]).map(&:to_s)
      end

      def initialize(object) # rubocop:disable Lint/MissingSuper
        @obj = object
      end

      def [](key) = self.class.edgewick_keys.include?(key) ? public_send(key) : fallback_data[key]

      def []=(key, value)
        respond_to?("#{key}=") ? public_send("#{key}=", value) : fallback_data[key] = value
      end

      def keys = self.class.edgewick_keys | fallback_data.keys
      def key?(key) = keys.include?(key)
      alias has_key? key?

      def fetch(key, default = nil) = key?(key) || !block_given? ? self[key] || default : yield(key)
      def dig(key, *others) = others.empty? ? self[key] : self[key]&.dig(*others)
      def each = keys.each { yield _1, self[_1] }
      def each_key(&block) = keys.each(&block)
      def to_h = keys.to_h { [_1, self[_1]] }
      def to_json(*options) = to_h.except("next", "previous").to_json(*options)
      def merge(other) = to_h.merge(other.to_h)
      def merge!(other) = tap { other.each { |key, value| self[key] = value } }

      private

      def fallback_data = @fallback_data ||= {}
    end

    # A document.
    class DocumentDrop < Drop
      KEYS = %w[collection content date excerpt id name next output path previous relative_path url].freeze

      delegate_methods :content, :date, :id, :output, :relative_path, :to_s, :url
      delegate_method_as :relative_path, :path
      data_delegators "title", "categories", "tags"

      def document = @obj
      def name = fallback_data["name"] || @obj.basename
      def collection = @obj.collection.label
      def excerpt = fallback_data["excerpt"].to_s
      def next = @obj.next_doc&.to_liquid
      def previous = @obj.previous_doc&.to_liquid
      def <=>(other) = other.is_a?(DocumentDrop) ? @obj <=> other.document : nil
      def ==(other) = other.is_a?(DocumentDrop) && @obj.equal?(other.document)

      private

      def fallback_data = @obj.data
    end

    # The `:names` of a document's permalink.
    class UrlDrop < Drop
      DATES = { year: "%Y", month: "%m", day: "%d", hour: "%H", minute: "%M", second: "%S", i_day: "%-d",
                i_month: "%-m", short_month: "%b", short_year: "%y", y_day: "%j" }.freeze
      KEYS = %w[categories collection name output_ext path slug title].concat(DATES.keys.map(&:to_s)).freeze

      DATES.each { |name, format| define_method(name) { @obj.date.strftime(format) } }
      delegate_methods :output_ext
      delegate_method_as :cleaned_relative_path, :path

      def [](key) = super(key.to_s)
      def collection = @obj.collection.label
      def name = Utils.slugify(@obj.basename_without_ext)
      def slug = Utils.slugify(@obj.data["slug"]) || name
      def title = Utils.slugify(@obj.data["slug"] || @obj.basename_without_ext, mode: "pretty", cased: true)
      def categories = Array(@obj.data["categories"]).map { _1.to_s.downcase }.uniq.join("/")
    end

    # `site`.
    class SiteDrop < Drop
      KEYS = %w[categories collections data documents html_pages pages posts static_files tags time].freeze

      delegate_methods :categories, :data, :documents, :pages, :static_files, :tags, :time

      def [](key) = key != "posts" && @obj.collections.key?(key) ? @obj.collections[key].docs : super
      def key?(key) = @obj.collections.key?(key) || super
      def posts = @obj.posts.docs.sort.reverse
      def html_pages = pages.select { _1.html? || _1.url.end_with?("/") }
      def collections = @obj.collections.values.sort_by(&:label).map(&:to_liquid)

      private

      def fallback_data = @obj.config
    end
  end
end

require_relative "payload"
