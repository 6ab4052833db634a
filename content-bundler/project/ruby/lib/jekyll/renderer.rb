# frozen_string_literal: true

module Jekyll
  # Renders a page, or a part of one, for a plugin that wants the result at once.
  class Renderer
    attr_reader :site, :document
    attr_writer :payload, :layouts

    def initialize(site, document, payload = nil)
      @site = site
      @document = document
      @payload = payload
    end

    def payload = @payload ||= site.site_payload
    def layouts = @layouts || site.layouts
    def converters = site.converters.select { _1.matches(document.extname) }
    def output_ext = document.output_ext
    def convert(content) = Edgewick::Conversion.run(content, document.extname)

    def run
      payload["page"] = document.to_liquid
      info = { registers: { site: site, page: document } }
      source = document.edgewick_source.to_s
      content = convert(document.data["render_with_liquid"] == false ? source : render_liquid(source, payload, info))
      document.place_in_layout? ? place_in_layouts(content, payload, info) : content
    end

    def render_liquid(content, payload, info = {}, _path = nil) = Liquid::Template.parse(content).render!(payload, info)

    def place_in_layouts(content, payload, info)
      used = []
      layout = layouts[document.data["layout"].to_s]
      while layout && !used.include?(layout)
        data = (used << layout).reverse.map(&:data).reduce { Utils.deep_merge_hashes(_1, _2) }
        content = render_liquid(layout.content, payload.merge("content" => content, "layout" => data), info)
        layout = layouts[layout.data["layout"]]
      end
      content
    end
  end

  # `site.liquid_renderer`.
  class LiquidRenderer
    def initialize(_site); end
    def file(_path) = Liquid::Template.new
  end
end
