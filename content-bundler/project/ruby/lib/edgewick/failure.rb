# frozen_string_literal: true

module Edgewick
  # Says where and why a plugin failed, and whether that is its own fault or something that Edgewick lacks.
  module Failure
    # An error in a template that a plugin had rendered. The host keeps the original.
    class FromHost < StandardError
      attr_reader :id

      def initialize(error)
        super(error["message"])
        @id = error["id"]
      end
    end

    OUR_NAMES = /\A(?:Jekyll|Liquid|Kramdown)\b/

    class << self
      def describe(error)
        { message: message_of(error), host_error: (error.id if error.is_a?(FromHost)), needs: need_behind(error),
          **place_of(error) }
      end

      # Runs a plugin's callback. If that cannot run here, the host is told, and the work goes on without it.
      def guard
        yield
      rescue ScriptError, NameError => e
        raise unless need_behind(e)

        Edgewick.ask("cannot_run", **describe(e))
      end

      # The innermost line of a plugin. One of the site's own goes before one of a gem that it calls.
      def place_in(backtrace)
        places = backtrace.filter_map { /\A(?<file>.+?):(?<line>\d+)/.match(_1) }
        foreign = places.select { |place| Loading.plugin_file?(place[:file]) }
        place = foreign.find { Loading.site_file?(_1[:file]) } || foreign.first
        place ? { file: place[:file], line: place[:line].to_i } : {}
      end

      private

      def place_of(error) = place_in([*(error.message if error.is_a?(SyntaxError)), *error.backtrace])

      def message_of(error)
        return error.message if error.instance_of?(RuntimeError) || error.is_a?(FromHost)

        "#{error.message.lines.first(12).join.strip} (#{error.class})"
      end

      # Completes "It needs ...".
      def need_behind(error)
        case error
        when Unsupported then error.message
        when LoadError then Features.need_for(error.path || error.message)
        when NotImplementedError then if error.message.include?("machine")
                                        "a function that WebAssembly lacks: #{error.message}"
                                      end
        when NameError then missing_part(error)
        end
      end

      def missing_part(error)
        owner = error.receiver.is_a?(Module) ? error.receiver : error.receiver.class
        return unless OUR_NAMES.match?(owner.name.to_s)

        defined_in, = Object.const_source_location(owner.name)
        return unless defined_in && Edgewick.own_file?(defined_in)

        "#{owner}#{error.name.match?(/\A[A-Z]/) ? "::" : "#"}#{error.name}, which Edgewick does not have"
      rescue ArgumentError # A NameError that a plugin made has no receiver.
        nil
      end
    end
  end
end
