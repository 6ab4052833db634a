# frozen_string_literal: true

# What plugins use in passing, and WebAssembly does not have.

module Edgewick
  module Wasm
    # Runs its block at once.
    class FinishedThread
      attr_reader :value

      def initialize(*args) = @value = yield(*args)
      def join(*) = self
      def alive? = false
    end

    # Libraries that have versions of our own.
    module Require
      private

      def require(feature) = super(feature == "open3" ? File.join(__dir__, "open3") : feature)
    end

    # The environment has no encoding here.
    module Environment
      def [](name) = as_text(super)
      def fetch(...) = as_text(super)

      private

      def as_text(value) = value.is_a?(String) ? value.dup.force_encoding("UTF-8") : value
    end
  end
end

Object.prepend(Edgewick::Wasm::Require)
Object.send(:remove_const, :Open3)
Object.autoload(:Open3, File.join(__dir__, "open3"))
ENV.singleton_class.prepend(Edgewick::Wasm::Environment)

%i[new start].each do
  Thread.define_singleton_method(_1) do |*args, &work|
    Edgewick::Wasm::FinishedThread.new(*args, &work)
  end
end
File.define_singleton_method(:chmod) { |_mode, *paths| paths.size }

# The host has chosen the versions, and has a time limit of its own.
Kernel.define_method(:gem) { |*| true }
$LOADED_FEATURES << "timeout.rb"

# See above.
module Timeout
  class Error < RuntimeError; end

  def self.timeout(seconds, *) = yield(seconds)
end
