# frozen_string_literal: true

module Liquid
  # Variables of a plugin's own, for a template that it renders by itself.
  class Context
    NAME = /\A(?!(?:true|false|nil|null|empty|blank)\z)[a-zA-Z_][\w-]*\z/

    attr_reader :environments, :scopes, :registers, :errors
    attr_accessor :strict_variables, :strict_filters

    def initialize(environments = {}, outer_scope = {}, registers = {}, *)
      @environments = [environments].flatten
      @scopes = [outer_scope || {}]
      @registers = registers
      @errors = []
    end

    def [](expression)
      text = expression.to_s.strip
      return if text.empty?

      NAME.match?(text) ? find_variable(text) : edgewick_run("expression", text)
    end

    def []=(name, value)
      scopes.first[name] = value
    end

    def find_variable(name, **)
      holder = (scopes + environments).select { _1.key?(name) }.first
      Liquid.to_liquid(holder&.[](name))
    end

    def key?(expression) = !self[expression].nil?
    alias has_key? key?

    def evaluate(object) = object.respond_to?(:evaluate) ? object.evaluate(self) : object
    def merge(variables) = scopes.first.merge!(variables)
    def push(scope = {}) = scopes.unshift(scope)
    def pop = scopes.shift

    def stack(scope = {})
      push(scope || {})
      yield
    ensure
      pop
    end

    def strainer = @strainer ||= Strainer.for(self)
    def invoke(name, *args) = strainer.respond_to?(name) ? strainer.public_send(name, *args) : args.first

    # Has the host run a "template", an "expression" or a "pipeline" with these variables.
    def edgewick_run(kind, source, line = nil)
      Edgewick::SiteCalls.tell_changes
      variables = (scopes + environments).reverse.map(&:to_h).reduce({}, :merge)
      Edgewick.ask("liquid", kind: kind, source: source, line: line, variables: variables, page: page_in(registers))
    end

    private

    # For `include_relative`.
    def page_in(registers) = (registers[:page] if Edgewick::Mirror.id_of(registers[:page]))
  end
end
