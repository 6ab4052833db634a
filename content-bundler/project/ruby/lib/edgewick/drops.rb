# frozen_string_literal: true

module Edgewick
  # Plugins' own objects, as templates see them.
  module Drops
    DEEPEST = 8

    class << self
      def list?(drop) = drop.respond_to?(:each) && !drop.is_a?(Jekyll::Drops::Drop) && !answers_any_key?(drop)

      def items(drop) = [].tap { |items| drop.each { items << _1 } }

      # A drop that answers any key most often looks it up in a hash that it holds.
      def keys(drop)
        return drop.keys.map(&:to_s) if drop.respond_to?(:keys)

        named = Edgewick.added_readers(drop.class).map(&:to_s)
        held = answers_any_key?(drop) ? drop.instance_variables.map { drop.instance_variable_get(_1) }.grep(Hash) : []
        (named.grep_v(/\A(?:to_|each\z|find\z|select\z)/) + held.flat_map(&:keys).grep(String)).uniq
      end

      # A value with no Ruby left in it, for the bundle: its drops are read now. One that holds itself becomes nil.
      def settle(value, above = [])
        case value
        when String, Numeric, Symbol, Time, Date, Range, nil, true, false then value
        when Hash then value.transform_values { settle(_1, above) }
        when Array, Set then value.map { settle(_1, above) }
        when Jekyll::Drops::DocumentDrop then settle(value.document, above)
        when Item then Mirror.adopt(value) ? value : settle_object(value, above)
        else settle_object(value, above)
        end
      end

      private

      def answers_any_key?(drop)
        %i[[] liquid_method_missing].any? { drop.respond_to?(_1) && Edgewick.foreign?(drop.method(_1)) }
      end

      def settle_object(object, above)
        return if above.size > DEEPEST || above.any? { _1.equal?(object) }
        return object.to_s unless object.respond_to?(:to_liquid)

        drop = object.to_liquid
        inner = [*above, object]
        return settle(drop, inner) unless drop.equal?(object)
        return settle(items(drop), inner) if list?(drop)

        keys(drop).to_h { |key| [key, settle(drop[key], inner)] }
      end
    end
  end
end
