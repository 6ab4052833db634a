# frozen_string_literal: true

module Jekyll
  # Turns the content of the pages that it matches into something else.
  class Converter < Plugin
    %i[highlighter_prefix highlighter_suffix].each do |name|
      define_singleton_method(name) { |text = nil| (@margins ||= {})[name] ||= text }
      define_method(name) { self.class.public_send(name) }
    end

    def initialize(config = {})
      super
      @config = config
    end
  end

  # Those that come with Jekyll.
  module Converters
    # The site's Markdown, which is the host's unless `markdown:` names a plugin's class.
    class Markdown < Converter
      # The host's, with the site's options.
      class KramdownParser
        def initialize(config)
          @main_config = config
          @config = config["kramdown"] || {}
        end

        def convert(content)
          return Kramdown::Document.new(content, real_options).to_html if Kramdown.real?

          Edgewick.ask("markdown", text: content.to_s, config: host_config)
        end

        private

        def host_config
          is_the_sites = Markdown.edgewick_custom_processor(@main_config).nil?
          @main_config.slice("highlighter", "commonmark", *("markdown" if is_the_sites)).merge("kramdown" => @config)
        end

        def real_options
          highlighting = { "default_lang" => "plaintext", "guess_lang" => true,
                           **@config.fetch("syntax_highlighter_opts", {}) }
          { "syntax_highlighter" => @main_config["highlighter"], **@config, "syntax_highlighter_opts" => highlighting }
        end
      end

      def self.edgewick_custom_processor(config)
        name = config["markdown"].to_s
        const_get(name) if name.match?(/\A[A-Z]\w*\z/) && Markdown.const_defined?(name, false)
      end

      def setup
        @parser = get_processor if @parser.nil?
      end

      def get_processor = (Markdown.edgewick_custom_processor(@config) || KramdownParser).new(@config)
      def extname_list = @config["markdown_ext"].split(",").map { ".#{_1.strip.downcase}" }
      def matches(extension) = extname_list.include?(extension.downcase)
      def output_ext(_extension) = ".html"

      def convert(content)
        is_own = Edgewick::Conversion.own_markdown? || Edgewick.overrides?(self.class, :get_processor, :setup)
        return Edgewick.ask("markdown", text: content.to_s) unless is_own

        setup
        @parser.convert(content)
      end
    end

    # The converters that are one of the host's filters.
    { SmartyPants: ["smartify", nil], Scss: ["scssify", ".scss"],
      Sass: ["sassify", ".sass"] }.each do |name, (filter, own)|
      const_set(name, Class.new(Converter) do
        priority :low
        define_method(:matches) { |extension| extension.downcase == own }
        define_method(:output_ext) { |_extension| own && ".css" }
        define_method(:convert) { |content| Edgewick.ask("filter", name: filter, args: [content]) }
      end)
    end

    OWN = [Markdown, SmartyPants, Scss, Sass].freeze
  end
end
