# frozen_string_literal: true

module Edgewick
  # Jekyll passes a page through every converter that matches its extension, in the order of their priorities.
  module Conversion
    class << self
      # For each extension that a plugin's converter matches: what it becomes.
      def plan
        own = Mirror.site.converters.select { Registry.values(:class).include?(_1.class) }
        return [] if own.empty?

        extensions_matched_by(own).map do |extension|
          place = Registry.entries(:class).find { |entry| chain(extension).any?(entry.value) }.place
          { extension: extension, output: chain(extension).last.output_ext(extension) || extension, place: place }
        end
      end

      def run(content, extension) = chain(extension).reduce(content) { |text, converter| converter.convert(text) }

      # Whether plugins have changed Markdown itself, for `markdownify` too.
      def own_markdown?
        markdown = Jekyll::Converters::Markdown
        Kramdown.real? || !markdown.edgewick_custom_processor(Mirror.site.config).nil? ||
          Edgewick.overrides?(markdown, :convert) || Edgewick.overrides?(markdown::KramdownParser, :convert)
      end

      # A surprise of Jekyll's: a second Markdown converter makes it forget the site's `default_lang`.
      def forget_default_language(config)
        options = config.dig("kramdown", "syntax_highlighter_opts")
        options&.delete("default_lang") if Jekyll::Converters::Markdown.descendants.any?
      end

      private

      # A word in a converter's own file may be an extension that the site has no page with yet.
      def extensions_matched_by(converters)
        in_site = Edgewick.ask("extensions")
        converters.flat_map do |converter|
          file, = converter.method(:matches).source_location
          words = converter.matches(".anything-at-all") ? [] : File.read(file).scan(/\b[a-z]\w*/).uniq.map { ".#{_1}" }
          (in_site | words).select { converter.matches(_1) }
        end.uniq
      end

      def chain(extension) = Mirror.site.converters.select { _1.matches(extension) }
    end
  end
end
