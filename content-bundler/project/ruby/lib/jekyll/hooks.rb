# frozen_string_literal: true

module Jekyll
  # Blocks to call at the stages of the site and of each page.
  module Hooks
    DEFAULT_PRIORITY = 20
    PRIORITY_MAP = { low: 10, normal: 20, high: 30 }.freeze

    PAGE_EVENTS = %i[post_init pre_render post_convert post_render post_write].freeze
    EVENTS = { site: %i[after_init after_reset post_read pre_render post_render post_write],
               clean: %i[on_obsolete] }.freeze

    NotAvailable = Class.new(RuntimeError)
    Hook = Struct.new(:owner, :event, :priority, :block)

    class << self
      def register(owners, event, priority: DEFAULT_PRIORITY, &block)
        Array(owners).each { register_one(_1, event, priority_value(priority), &block) }
      end

      def register_one(owner, event, priority, &block)
        events = EVENTS.fetch(owner.to_sym, PAGE_EVENTS)
        raise NotAvailable, "#{owner} has no hook #{event}. It has: #{events.join(", ")}" unless events.include?(event)

        Edgewick::Registry.add(:hook, Hook.new(owner.to_sym, event, priority, block))
      end

      def priority_value(priority) = priority.is_a?(Integer) ? priority : PRIORITY_MAP.fetch(priority, DEFAULT_PRIORITY)

      def trigger(owner, event, *args) = blocks(owner, event).each { _1.call(*args) }

      def blocks(owner, event) = entries(owner, event).map { _1.value.block }

      def entries(owner, event) = in_order { _1.owner == owner && _1.event == event }

      # Those of pages and of any collection.
      def page_entries(event) = in_order { !EVENTS.key?(_1.owner) && _1.event == event }

      private

      def in_order
        found = Edgewick::Registry.entries(:hook).select { yield _1.value }
        found.sort_by.with_index { |entry, index| [-entry.value.priority, index] }
      end
    end
  end
end
