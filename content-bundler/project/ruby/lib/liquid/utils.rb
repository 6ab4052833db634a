# frozen_string_literal: true

module Liquid
  # How filters read their arguments.
  module Utils
    module_function

    def to_number(value)
      return value if value.is_a?(Numeric)
      return value.respond_to?(:to_number) ? value.to_number : 0 unless value.is_a?(String)

      value.match?(/\A\s*-?\d+\.\d+\s*\z/) ? value.to_f : value.to_i
    end

    def to_integer(value) = Integer(value.to_s, exception: false) || raise(Liquid::ArgumentError, "invalid integer")

    def to_date(value)
      return value if value.respond_to?(:strftime)
      return Time.now if %w[now today].include?(value.to_s.downcase)

      value.to_s.match?(/\A\d+\z/) ? Time.at(value.to_i) : Time.parse(value.to_s)
    rescue ::ArgumentError
      nil
    end
  end
end
