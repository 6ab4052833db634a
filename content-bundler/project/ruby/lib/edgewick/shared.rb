# frozen_string_literal: true

module Edgewick
  # The site and its pages are never copied by Marshal. So a fingerprint, or a plugin's deep copy, stops at them.
  module Shared
    @dumped = {}

    class << self
      attr_reader :dumped

      def included(type) = type.define_singleton_method(:_load) { |id| Shared.dumped.fetch(id) }
    end

    def _dump(_depth) = object_id.to_s.tap { Shared.dumped[_1] = self }
  end
end
