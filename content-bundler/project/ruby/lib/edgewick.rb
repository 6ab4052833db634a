# frozen_string_literal: true

require "json"
require "set"
require "time"

# Runs a site's Ruby plugins for Edgewick's bundler, which is called "the host" here.
module Edgewick
  LIB = __dir__

  # A plugin needs something that cannot be had here. It is no StandardError, so that no bare `rescue` hides it.
  class Unsupported < ScriptError; end

  # Asks the host, and waits for its answer.
  def self.ask(question, **details) = Pipe.ask(question, details)

  def self.own_file?(path) = path.start_with?("#{LIB}/")

  # Whether a plugin defined a method, or replaced ours.
  def self.foreign?(method)
    path, = method.source_location
    return false if path.nil? || own_file?(path)

    path.end_with?("/forwardable.rb") || !path.start_with?("<internal:", RbConfig::CONFIG["rubylibdir"])
  end

  # The names of the public methods that plugins have given a class, and that need no argument.
  def self.added_readers(type)
    (type.public_instance_methods - Object.public_instance_methods).select do |name|
      foreign?(type.instance_method(name)) && type.instance_method(name).arity.between?(-1, 0)
    end
  end

  def self.overrides?(type, *names) = names.any? { |name| foreign?(type.instance_method(name)) }
end

$stdout.sync = true

require "rbconfig"
%w[pipe wire failure tracked registry features preloaded mirror shared address item export render files].each do |file|
  require_relative "edgewick/#{file}"
end
%w[liquid jekyll kramdown].each { |file| require_relative file }
%w[patches conversion loading site_calls render_calls].each { |file| require_relative "edgewick/#{file}" }
