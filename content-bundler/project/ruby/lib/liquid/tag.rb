# frozen_string_literal: true

module Liquid
  # A tag is made anew each time that it is rendered.
  class Tag
    class << self
      def parse(name, markup, tokens, parse_context) = new(name, markup, parse_context).tap { _1.parse(tokens) }

      # A tag that reads tokens for itself has an end tag too.
      def block?(type) = type <= Block || (type <= Tag && Edgewick.overrides?(type, :parse)) || false
    end

    attr_reader :tag_name, :line_number, :parse_context, :nodelist
    alias options parse_context

    def initialize(tag_name, markup, parse_context)
      @tag_name = tag_name
      @markup = markup
      @parse_context = parse_context
      @line_number = parse_context.line_number if parse_context.respond_to?(:line_number)
    end

    def parse(_tokens); end
    def render(_context) = ""
    def render_to_output_buffer(context, output) = output << Liquid.to_text(render(context))
    def name = self.class.name.downcase
    def raw = "#{@tag_name} #{@markup}"
    def blank? = false

    private

    def parse_expression(markup) = Expression.parse(markup)
  end
end
