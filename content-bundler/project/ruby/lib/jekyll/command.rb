# frozen_string_literal: true

module Jekyll
  # The parent of plugins' commands.
  class Command
    # What `init_with_program` gets, and each command in it.
    class Program
      attr_reader :name, :commands

      def initialize(name = nil)
        @name = name.to_s
        @commands = {}
        @options = []
      end

      def command(name) = yield(commands[name.to_s] = Program.new(name))
      def description(text = nil) = @description = text || @description
      def syntax(text = nil) = @syntax = text || @syntax
      def action(&block) = @action = block
      def alias(*); end
      def logger = Jekyll.logger

      # The key, and then spellings, a type and the help, in any order.
      def option(key, *details)
        spellings, (help, *) = details.grep(String).partition { _1.start_with?("-") }
        @options << { key: key, spellings: spellings, help: help.to_s, is_list: details.include?(Array) }
      end

      def describe = commands.values.map(&:facts)
      def facts = { name: name, description: description.to_s, options: @options }

      def run(args, options)
        return commands[args.first].run(args.drop(1), options) if commands.key?(args.first)

        @action.call(args, options)
      end
    end

    class << self
      def inherited(child)
        super
        Edgewick::Registry.add(:class, child)
      end

      def configuration_from_options(options) = Jekyll.configuration(options)

      # Every command of Edgewick's has these.
      def add_build_options(_command); end

      def edgewick_program
        Program.new.tap { |all| Edgewick::Registry.subclasses_of(Command).each { _1.value.init_with_program(all) } }
      end
    end
  end
end
