# frozen_string_literal: true

module Jekyll
  module Drops
    # The variables that templates start with.
    class UnifiedPayloadDrop < Drop
      KEYS = %w[jekyll site].freeze

      %w[page layout content paginator].each do |name|
        define_method(name) { self[name] }
        define_method("#{name}=") { |value| fallback_data[name] = value }
      end

      def site = @obj.to_liquid
      def jekyll = { "version" => VERSION, "environment" => Jekyll.env }

      # Puts what `site:pre_render` hooks have added where every page finds it.
      def edgewick_keep_in(config)
        (SiteDrop.edgewick_keys - SiteDrop::KEYS).each { config[_1] = site[_1] }
        own = fallback_data.except("page", "layout", "content", "paginator", "site")
        config["liquid-vars"] = config["liquid-vars"].to_h.merge(own) if own.any?
      end
    end

    # Those of the page that is being rendered.
    class LivePayloadDrop < UnifiedPayloadDrop
      def initialize(render)
        super(Edgewick::Mirror.site)
        @render = render
      end

      def [](key)
        return super if KEYS.include?(key) || fallback_data.key?(key)

        @render.context.from_host(key, "globals")
      end

      def keys = super | %w[page layout content paginator]

      private

      def fallback_data = @render.globals
    end
  end
end
