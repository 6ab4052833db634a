# frozen_string_literal: true

module Edgewick
  # What the host must know of a page so that it can render it without Ruby.
  module Export
    @traits = {}

    class << self
      def data(item)
        data = item.instance_variable_get(:@data).to_h
        excerpt = data["excerpt"]
        return { data: Drops.settle(data) } unless excerpt.is_a?(Jekyll::Excerpt) && excerpt.doc.equal?(item)

        { data: Drops.settle(data.except("excerpt")), excerpt_from: excerpt.edgewick_made_from }
      end

      # What comes of the methods that plugins have added or replaced. `own_url` is one that a plugin has set.
      def additions(item, own_url)
        return {} if item.is_a?(Jekyll::StaticFile)

        pager = item.pager if item.is_a?(Jekyll::Page)
        Drops.settle({ permalink: own_url || permalink(item), variables: variables(item),
                       placeholders: placeholders(item), paginator: pager }.compact)
      end

      # The `:names` that plugins have added for permalinks.
      def placeholders(item)
        return unless item.is_a?(Jekyll::Document) && added(Jekyll::Drops::UrlDrop).any?

        added(Jekyll::Drops::UrlDrop).to_h { [_1, item.url_placeholders.public_send(_1)&.to_s] }.compact
      end

      # Whether pages that no plugin has touched may have additions.
      def for_all?
        [Jekyll::Page, Jekyll::Document].any? { moves?(_1) || replaces?(_1, :to_liquid) } ||
          [Jekyll::Drops::UrlDrop, Jekyll::Drops::DocumentDrop].any? { added(_1).any? }
      end

      private

      def added(type) = @traits[type] ||= Edgewick.added_readers(type)

      def replaces?(type, name)
        @traits.fetch([type, name]) do
          @traits[[type, name]] = type.method_defined?(name) && Edgewick.overrides?(type, name)
        end
      end

      def moves?(type) = %i[url template url_template url_placeholders permalink destination].any? do
                           replaces?(type, _1)
                         end

      def permalink(item)
        return unless moves?(item.class)

        dest = item.site.dest
        path = item.destination(dest)
        path == Address.instance_method(:destination).bind_call(item, dest) ? item.url : path.delete_prefix(dest)
      end

      def variables(item)
        usual = item.is_a?(Jekyll::Page) ? Jekyll::Page::ATTRIBUTES_FOR_LIQUID : Jekyll::Drops::DocumentDrop::KEYS
        named = item.is_a?(Jekyll::Page) ? item.class::ATTRIBUTES_FOR_LIQUID : Jekyll::Drops::DocumentDrop.edgewick_keys
        return if named == usual && !replaces?(item.class, :to_liquid)

        liquid = item.to_liquid
        (Drops.keys(liquid) - usual).to_h { [_1, liquid[_1]] }
      end
    end
  end
end
