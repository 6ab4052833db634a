# frozen_string_literal: true

module Edgewick
  # A hash that plugins change in place, and what the host has yet to hear of it.
  class Tracked
    # Equal only for equal values. What cannot be dumped, such as a proc, always counts as changed.
    def self.fingerprint(value)
      Marshal.dump(value).hash
    rescue TypeError
      Object.new
    end

    attr_accessor :value

    def initialize(value = {})
      @value = value
      @known = value.transform_values { Tracked.fingerprint(_1) }
    end

    # Takes in the host's changes.
    def update(changes)
      changes["deleted"].each { |key| [@value, @known].each { _1.delete(key) } }
      changes["set"].each do |key, item|
        @value[key] = item
        @known[key] = Tracked.fingerprint(item)
      end
    end

    # The key is told again, even if its value is the same.
    def touch(key) = @known.delete(key)

    # Since the last time, or nil.
    def take_changes
      before = @known
      @known = @value.transform_values { Tracked.fingerprint(_1) }
      set = @value.reject { |key, _| before[key] == @known[key] }
      deleted = before.keys - @known.keys
      { set: set, deleted: deleted } unless set.empty? && deleted.empty?
    end
  end
end
