# frozen_string_literal: true

module Liquid
  # A tag with a body.
  class Block < Tag
    FullToken = BlockBody::FullToken

    def parse(tokens)
      line = tokens.line_number
      return @body = BlockBody.new(tokens.edgewick_rest, line) unless Edgewick.overrides?(self.class, :unknown_tag)

      @body = new_body
      nil while parse_body(@body, tokens)
    end

    def render(context) = @body ? @body.render(context) : Array(@nodelist).join
    def nodelist = @body ? @body.nodelist : @nodelist
    def block_name = @tag_name
    def block_delimiter = "end#{block_name}"

    def unknown_tag(name, _markup,
                    _tokens) = raise(Liquid::SyntaxError, "{% #{name} %} has no place in {% #{block_name} %}")

    private

    def new_body = BlockBody.new

    # Says whether the block goes on after the tag that ended this part of it.
    def parse_body(body, tokens)
      body.parse(tokens, parse_context) do |name, markup|
        goes_on = !name.nil? && name != block_delimiter
        unknown_tag(name, markup, tokens) if goes_on
        goes_on
      end
    end
  end

  # A block whose body is plain text.
  class Raw < Block
    def parse(tokens) = @body = tokens.edgewick_rest
    def render(_context) = @body
    def nodelist = [@body]
  end

  # A block that prints nothing.
  class Comment < Block
    def render(_context) = ""
  end
end
