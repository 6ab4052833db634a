# frozen_string_literal: true

module Liquid
  # A template's source, handed out as text, tags and outputs.
  class Tokenizer
    TOKEN = /(\{%.*?%\}|\{\{.*?\}\})/m

    attr_reader :line_number

    def initialize(source, line_number = nil)
      @source = source
      @line_number = line_number
    end

    def shift
      @tokens ||= @source.split(TOKEN).reject(&:empty?)
      @tokens.shift.tap { |token| @line_number += token.count("\n") if token && @line_number }
    end

    # All up to the end tag, without the work of splitting it.
    def edgewick_rest
      rest = @tokens ? @tokens.join : @source
      @tokens = []
      rest[0, rest.rindex("{%") || rest.size]
    end
  end

  # The inside of a block. It keeps its source, for the host to render.
  class BlockBody
    FullToken = /\A\{%-?\s*(\w+)\s*(.*?)-?%\}\z/m

    # Liquid of the host's, among the nodes of a body.
    Fragment = Struct.new(:source) do
      def render(context) = context.edgewick_run("template", source)
      def blank? = false
    end

    # "tag", "block", or nil for a name that is neither.
    def self.kind_of(name) = name && (@kinds ||= Hash.new do |all, key|
                                        all[key] = Edgewick.ask("kind_of_tag", name: key)
                                      end)[name]

    def initialize(source = +"", line = nil)
      @source = source
      @line = line
    end

    # Reads up to the first tag that is not defined, such as `else` or the end tag, and yields its name and markup.
    def parse(tokens, _parse_context)
      @line = tokens.line_number
      while (piece = next_piece(tokens))
        name, markup = piece.match(FullToken)&.captures
        return yield(name, markup) if name && !BlockBody.kind_of(name)

        @source << piece
      end
      yield(nil, nil)
    end

    def nodelist
      @nodelist ||= begin
        tokens = Tokenizer.new(@source)
        [].tap { |nodes| while (piece = next_piece(tokens)) do nodes << node_for(piece) end }
      end
    end

    def render(context)
      return @nodelist.map { _1.is_a?(String) ? _1 : Liquid.to_text(_1.render(context)) }.join if @nodelist

      @source.match?(/\{[{%]/) ? context.edgewick_run("template", @source, @line) : @source.dup
    end

    def render_to_output_buffer(context, output) = output << render(context)
    def blank? = @source.strip.empty?

    private

    # A token, or a block with all that is in it.
    def next_piece(tokens)
      piece = tokens.shift or return
      name = piece[FullToken, 1]
      open = BlockBody.kind_of(name) == "block" ? 1 : 0
      while open.positive? && (token = tokens.shift)
        piece += token
        open += { name => 1, "end#{name}" => -1 }.fetch(token[FullToken, 1], 0)
      end
      piece
    end

    def node_for(piece)
      return piece unless piece.start_with?("{%", "{{")
      return Variable.new(piece[/\A\{\{-?(.*?)-?\}\}\z/m, 1]) if piece.start_with?("{{")

      tokens = Tokenizer.new(piece)
      name, markup = tokens.shift.match(FullToken).captures
      type = Edgewick::Registry.values(:tag).to_h[name]
      type ? type.parse(name, markup, tokens, ParseContext.new) : Fragment.new(piece)
    end
  end
end
