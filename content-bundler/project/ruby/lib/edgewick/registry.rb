# frozen_string_literal: true

module Edgewick
  # All that plugins have registered, in order, each with the place that did it.
  module Registry
    Entry = Struct.new(:kind, :value, :place)

    @entries = []

    class << self
      def add(kind, value)
        raise Unsupported, "to register a #{kind} after the plugins are loaded" if @closed && kind == :tag

        @entries << Entry.new(kind, value, Failure.place_in(caller))
        @by_kind = nil
      end

      def entries(kind) = (@by_kind ||= @entries.group_by(&:kind)).fetch(kind, [])

      def values(kind) = entries(kind).map(&:value)

      def from(file) = @entries.select { _1.place[:file] == file }

      # Those of plugins that inherit from a class.
      def subclasses_of(parent) = entries(:class).select { _1.value < parent }

      def close = @closed = true

      # What the block registers is kept only if it gives a true value.
      def tentatively
        count = @entries.size
        was_closed = @closed
        @closed = false
        kept = yield
      ensure
        @closed = was_closed
        @entries.slice!(count..) unless kept
        @by_kind = nil
      end
    end
  end
end
