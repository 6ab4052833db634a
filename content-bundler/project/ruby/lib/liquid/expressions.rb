# frozen_string_literal: true

module Liquid
  # A literal or a variable, such as `page.tags[0]`.
  class Expression
    def self.parse(markup, *) = new(markup)

    attr_reader :name

    def initialize(markup, *) = @name = markup
    def evaluate(context) = context[name]
  end

  class VariableLookup < Expression; end

  # What stands between `{{` and `}}`: an expression and its filters.
  class Variable
    attr_reader :raw

    def initialize(markup, _parse_context = nil) = @raw = markup
    def name = Expression.parse(raw[QuotedFragment])
    def render(context) = context.edgewick_run("pipeline", raw)
    def blank? = false
  end
end
