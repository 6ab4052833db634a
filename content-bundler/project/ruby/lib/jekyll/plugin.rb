# frozen_string_literal: true

module Jekyll
  # The parent of generators and converters.
  class Plugin
    PRIORITIES = { lowest: -100, low: -10, normal: 0, high: 10, highest: 100 }.freeze

    class << self
      def inherited(child)
        super
        Edgewick::Registry.add(:class, child) unless Edgewick.own_file?(caller_locations(1, 1).first.path)
      end

      def priority(name = nil)
        @priority = name if PRIORITIES.key?(name)
        @priority || :normal
      end

      def safe(value = nil)
        @safe = value unless value.nil?
        @safe || false
      end

      def descendants = Edgewick::Registry.subclasses_of(self).to_set(&:value)

      # The classes below this one, in the order in which they run: by priority, and then a child before its parent.
      def edgewick_in_order(own = [])
        all = own + descendants.to_a
        family = ->(parent) { all.select { _1.superclass == parent }.flat_map { [*family.call(_1), _1] } }
        family.call(self).sort_by.with_index { |type, index| [-PRIORITIES[type.priority], index] }
      end
    end

    def initialize(config = {}); end
  end

  class Generator < Plugin; end
end
