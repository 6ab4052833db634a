# frozen_string_literal: true

# Where the Ruby in WebAssembly starts. wasm.ts has the functions that it calls in JavaScript.

require "rbconfig"

# Without RubyGems, which takes a third of a second, the gems that come with Ruby have to be put on the path.
gems = "abbrev,base64,csv,matrix,mutex_m,observer,prime,rexml,rss"
$LOAD_PATH.concat(Dir["#{RbConfig::CONFIG["rubylibprefix"]}/gems/*/gems/{#{gems}}-*/lib"])

require_relative "../edgewick"
require_relative "wasm/programs"
require_relative "wasm/sorting"
require_relative "wasm/stand_ins"

module Edgewick
  # What this Ruby lacks, and the pipe to the host.
  module Wasm
    class << self
      def serve
        require "js.so"
        # Each Ruby is a copy of the first, with its seed.
        srand
        Pipe.serve(self)
      end

      def gets = JS.global.call(:readFromHost).to_s
      def write(line) = JS.global.call(:writeToHost, line)

      def adopt_zone(name)
        return if name == "UTC"

        require_relative "wasm/zone"
        Zone.adopt(name)
      end
    end
  end
end
