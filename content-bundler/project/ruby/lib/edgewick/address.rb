# frozen_string_literal: true

module Edgewick
  # Where a page or a document goes. The host works that out, again whenever the data that has a part in it changes.
  module Address
    KEYS = %w[permalink slug date categories format].freeze

    def url
      # Filters go through all posts on every page, and no URL changes once pages render.
      return @url || (@edgewick_final_url ||= edgewick_url) if Render.current

      @edgewick_final_url = nil
      @url || edgewick_url
    end

    def edgewick_url
      return edgewick_address.fetch("url").dup unless Edgewick.overrides?(self.class, *edgewick_url_methods)

      Jekyll::URL.new(template: url_template, placeholders: url_placeholders, permalink: permalink).to_s
    end

    def permalink = data["permalink"]
    def output_ext = edgewick_address.fetch("extension")

    def destination(dest)
      path = site.in_dest_dir(dest, Jekyll::URL.unescape_path(url))
      path = File.join(path, "index") if url.end_with?("/")
      path.end_with?(output_ext) ? path : path + output_ext
    end

    def edgewick_take_address(address)
      @edgewick_basis = @data&.values_at(*KEYS).hash
      @edgewick_address = address
    end

    private

    def edgewick_address
      unless @edgewick_address && @edgewick_basis == @data&.values_at(*KEYS).hash
        details = { data: (@data || {}).slice(*KEYS), placeholders: Export.placeholders(self) }
        edgewick_take_address(Edgewick.ask("address", **edgewick_description, **details))
      end
      @edgewick_address
    end
  end
end
