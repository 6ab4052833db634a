# frozen_string_literal: true

module Edgewick
  module Wasm
    # Ruby leaves the order of equal items to the C library. That of Linux keeps it, and sites count on that.
    module Sorting
      # For any collection.
      module Copying
        def sort_by(&key)
          return super unless key

          items = to_a
          keys = items.map(&key)
          Sorting.in_order(items) { |left, right| keys[left] <=> keys[right] }
        end

        def sort(&order)
          return super unless order

          items = to_a
          Sorting.in_order(items) { |left, right| yield items[left], items[right] }
        end
      end

      # For lists.
      module InPlace
        def sort_by!(&key) = key ? replace(sort_by(&key)) : super
        def sort!(&order) = order ? replace(sort(&order)) : super
      end

      UNSTABLE = Array.instance_method(:sort)

      # The block compares two items by their indexes.
      def self.in_order(items)
        indexes = UNSTABLE.bind_call(items.each_index.to_a) do |left, right|
          order = yield(left, right) or raise ArgumentError,
                                              "comparison of #{items[left].class} with #{items[right].class} failed"
          order.zero? ? left <=> right : order
        end
        indexes.map! { items[_1] }
      end

      Enumerable.prepend(Copying)
      Array.prepend(Copying, InPlace)
    end
  end
end
