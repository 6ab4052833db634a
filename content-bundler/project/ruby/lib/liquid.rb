# frozen_string_literal: true

# The classes of Liquid that plugins build on. Templates themselves are parsed and run by the host.
module Liquid
  VERSION = "4.0.4"

  # The patterns that plugins read their markup with.
  TagStart = /\{%/
  TagEnd = /%\}/
  VariableStart = /\{\{/
  VariableEnd = /\}\}/
  VariableSegment = /[\w-]/
  VariableSignature = /\(?[\w\-.\[\]]\)?/
  FilterSeparator = /\|/
  ArgumentSeparator = ","
  QuotedString = /"[^"]*"|'[^']*'/
  QuotedFragment = /#{QuotedString}|(?:[^\s,|'"]|#{QuotedString})+/
  TagAttributes = /(\w[\w-]*)\s*:\s*(#{QuotedFragment})/

  class Error < StandardError
    attr_accessor :line_number, :template_name, :markup_context
  end

  %i[ArgumentError ContextError FileSystemError StandardError SyntaxError UndefinedFilter
     UndefinedVariable].each do |name|
    const_set(name, Class.new(Error))
  end

  # A value as a template has it.
  def self.to_liquid(value) = value.respond_to?(:to_liquid) ? value.to_liquid : value

  # What a tag's result prints.
  def self.to_text(value) = value.is_a?(Array) ? value.join : value.to_s

  autoload :Utils, File.join(__dir__, "liquid/utils")
end

[String, Symbol, Numeric, Array, Hash, Range, Time, Date, NilClass, TrueClass, FalseClass].each do |type|
  type.define_method(:to_liquid) { self }
end

%w[drop strainer context live_context template expressions tag block_body block].each do
  require_relative "liquid/#{_1}"
end
