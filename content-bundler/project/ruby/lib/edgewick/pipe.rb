# frozen_string_literal: true

module Edgewick
  # One JSON message a line. The host calls, and Ruby answers; while Ruby waits for an answer of its own, it serves
  # further calls, such as those for the tags in a block's body.
  module Pipe
    class << self
      # Returns when the host closes the pipe, or wants a new Ruby.
      def serve(io)
        @io = io
        while (message = receive) && message["call"] != "renew"
          answer(message)
        end
        transmit("result" => nil) if message
      end

      def ask(question, details)
        transmit("ask" => question, "details" => Wire.encode(details))
        message = receive or exit!
        while message.key?("call")
          answer(message)
          message = receive or exit!
        end
        raise Failure::FromHost, message["error"] if message.key?("error")

        Wire.decode(message["result"])
      end

      private

      # A call is named after a module and its method: "SiteCalls.generate".
      def answer(message)
        details = Wire.decode(message["details"]).transform_keys(&:to_sym)
        receiver, name = message["call"].split(".")
        transmit("result" => Wire.encode(Edgewick.const_get(receiver).public_send(name, **details)))
      rescue Exception => e # rubocop:disable Lint/RescueException -- `exit` and `abort` are a plugin's failures too
        transmit("error" => Wire.encode(Failure.describe(e)))
      end

      def receive
        line = @io.gets or return
        message = JSON.parse(line, max_nesting: false)
        Mirror.define(message["items"]) if message["items"]
        Render.release(message["released"]) if message["released"]
        message
      end

      def transmit(message)
        message["written"] = Files.take_written
        @io.write("#{JSON.generate(message, max_nesting: false)}\n")
      end
    end
  end
end
