# frozen_string_literal: true

# Where an installed Ruby starts. The Ruby in WebAssembly starts in edgewick/wasm.rb.

abort "Edgewick needs Ruby 3.0 or later, and this is #{RUBY_VERSION}." if RUBY_VERSION.to_i < 3

require_relative "edgewick"

# Nothing is ever written to the lifeline. It closes when Edgewick ends, however that happens.
Thread.new do
  IO.for_fd(4).tap { |lifeline| lifeline.close_on_exec = true }.read
  Process.kill("KILL", 0)
end

pipe = IO.for_fd(3, "r+:UTF-8")
pipe.close_on_exec = true
pipe.sync = true
Edgewick::Pipe.serve(pipe)
