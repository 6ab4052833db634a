# frozen_string_literal: true

require "yaml"

# Reads YAML as the host reads the site's own.
module SafeYAML
  OPTIONS = {} # rubocop:disable Style/MutableConstant

  def self.load(text, *) = Edgewick.ask("yaml", text: text.respond_to?(:read) ? text.read : text) || false
  def self.load_file(path, *) = load(File.read(path, encoding: "bom|utf-8"))
end
