# frozen_string_literal: true

module Jekyll
  # Helpers that plugins call, or include.
  module Utils
    extend self

    def slugify(text, mode: nil,
                cased: false) = text && Edgewick.ask("slugify", text: text.to_s, mode: mode, cased: cased)

    def titleize_slug(slug) = slug.split("-").map(&:capitalize).join(" ")
    def deep_merge_hashes(base, other) = deep_merge_hashes!(base.dup, other)

    def deep_merge_hashes!(target, other)
      other.each do |key, value|
        known = target[key]
        next if value.nil? && target.key?(key)

        target[key] = mergable?(known) && mergable?(value) ? deep_merge_hashes(known, value) : value
      end
      target
    end

    def mergable?(value) = value.is_a?(Hash) || value.is_a?(Drops::Drop)
    def symbolize_hash_keys(hash) = hash.transform_keys { _1.respond_to?(:to_sym) ? _1.to_sym : _1 }
    def stringify_hash_keys(hash) = hash.transform_keys(&:to_s)

    def pluralized_array_from_hash(hash, singular, plural)
      return [hash[singular]].flatten.compact if hash[singular]

      hash[plural].is_a?(String) ? hash[plural].split : Array(hash[plural]).flatten.compact
    end

    def parse_date(text, message = "It cannot be read.")
      Time.parse(text).localtime
    rescue ArgumentError
      raise Errors::InvalidDateError, "\"#{text}\" is not a date. #{message}"
    end

    def has_yaml_header?(path) = File.open(path, "rb", &:gets).to_s.match?(/\A---\s*\n/)
    def has_liquid_construct?(text) = text.to_s.match?(/\{[{%]/)

    def add_permalink_suffix(template, style)
      return "#{template}/" if style.match?(%r{\Apretty\z|/\z})

      style.match?(/\A(?:date|ordinal|none)\z|:output_ext\z/) ? "#{template}:output_ext" : template
    end

    def safe_glob(folder, patterns, flags = 0)
      Dir.glob(File.join(Array(patterns)), flags, base: folder).map { File.join(folder, _1) }
    end

    def merged_file_read_opts(site, options) = (site ? site.file_read_opts : {}).merge(options)

    # Runs a program.
    module Exec
      def self.run(*words)
        output, errors, status = Open3.capture3(*words)
        [status, output.strip + errors.strip]
      end
    end
  end
end
