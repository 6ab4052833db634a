# frozen_string_literal: true

module Jekyll
  # The start of a document, as it was when the excerpt was made.
  class Excerpt
    attr_reader :doc, :edgewick_made_from

    # The host has the source of the excerpt that a document is read with.
    def initialize(doc, made_from = doc.edgewick_source.dup)
      @doc = doc
      @edgewick_made_from = made_from
    end

    def content = (edgewick_made_from || doc.edgewick_source).to_s.partition(doc.excerpt_separator).first

    def output
      return Edgewick.ask("text", item: doc, name: "excerpt") if Edgewick::Mirror.id_of(doc) && !edgewick_made_from

      doc.renderer.convert(doc.renderer.render_liquid(content, doc.site.site_payload.merge("page" => doc)))
    end

    def to_s = output
    def to_liquid = to_s
    def data = doc.data.except("excerpt")
    def include?(text) = content.include?(text) || output.include?(text)
    def inspect = "#<#{self.class} of #{doc.relative_path}>"
  end
end
