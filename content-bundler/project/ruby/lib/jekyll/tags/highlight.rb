# frozen_string_literal: true

module Jekyll
  module Tags
    # `{% highlight %}`, in the steps that plugins replace. The host does the colouring.
    class HighlightBlock < Liquid::Block
      include Liquid::StandardFilters

      def initialize(tag_name, markup, parse_context)
        super
        language, options = markup.strip.split(/\s+/, 2)
        raise Liquid::SyntaxError, "{% #{tag_name} %} has no language" unless language

        @lang = language.downcase
        @highlight_options = parse_options(options)
      end

      def render(context)
        code = super.sub(/\A[\r\n]+/, "").sub(/[\r\n]+\z/, "")
        html = context.registers[:site].highlighter == "rouge" ? render_rouge(code) : render_codehighlighter(code)
        "#{context["highlighter_prefix"]}#{add_code_tag(html)}#{context["highlighter_suffix"]}"
      end

      private

      def parse_options(text)
        options = text.to_s.scan(/(\w+)(?:=(?:"([^"]*)"|(\S+)))?/).to_h do |key, list, word|
          [key.to_sym, list&.split || word || true]
        end
        options[:linenos] == true ? options.merge(linenos: "inline") : options
      end

      def render_rouge(code)
        marked = Array(@highlight_options[:mark_lines])
        words = [@lang, ("linenos" if @highlight_options[:linenos]),
                 (%(mark_lines="#{marked.join(" ")}") if marked.any?)]
        Edgewick.ask("highlight", markup: words.compact.join(" "), code: code)
      end

      def render_codehighlighter(code) = escape(code).strip

      def add_code_tag(html)
        attributes = %(class="language-#{@lang.tr("+", "-")}" data-lang="#{@lang}")
        %(<figure class="highlight"><pre><code #{attributes}>#{html.chomp}</code></pre></figure>)
      end
    end
  end
end
