# frozen_string_literal: true

module Liquid
  # A template, which the host parses when it is rendered.
  class Template
    class << self
      attr_accessor :error_mode

      def parse(source, _options = {}) = new.parse(source)
      def register_tag(name, type) = Edgewick::Registry.add(:tag, [name.to_s, type])
      def register_filter(filters) = Edgewick::Registry.add(:filter, filters)
      def tags = Jekyll::Tags::OWN.merge(Edgewick::Registry.values(:tag).to_h)
    end

    def parse(source, _options = {}) = tap { @source = source.to_s }
    def root = BlockBody.new.tap { _1.parse(Tokenizer.new(@source), ParseContext.new) { nil } }
    def registers = @registers ||= {}
    def assigns = @assigns ||= {}
    def errors = []
    def warnings = []

    # Unlike Liquid's, it does not print an error and go on: the page fails.
    def render(variables = nil, options = {})
      return @source.dup unless @source.match?(/\{[{%]/)

      own = options.is_a?(Hash) ? options.fetch(:registers, {}) : {}
      context = variables.is_a?(Context) ? variables : Context.new([variables || {}, assigns], {}, registers.merge(own))
      context.edgewick_run("template", @source)
    end

    alias render! render
  end

  # What a tag gets as the third argument of its constructor.
  class ParseContext
    attr_accessor :line_number, :error_mode, :depth

    def initialize(options = {})
      @options = options
      @line_number = options[:line_number]
    end

    def [](key) = @options[key]
    def warnings = @warnings ||= []
    def parse_expression(markup) = Expression.parse(markup)
  end
end
