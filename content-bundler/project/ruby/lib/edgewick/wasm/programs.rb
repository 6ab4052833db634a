# frozen_string_literal: true

module Edgewick
  module Wasm
    # WebAssembly cannot start a program, so Node does. A program runs to its end before its output is read.
    module Programs
      # Stands in for Process::Status.
      Status = Struct.new(:exitstatus, :pid) do
        def success? = exitstatus&.zero?
        def exited? = !exitstatus.nil?
        def to_i = exitstatus.to_i << 8
        def ==(other) = to_i == other.to_i
        def to_s = "pid #{pid} exit #{exitstatus}"
        def value = self
        def join = self
      end

      SHELL_SYNTAX = /[*?{}\[\]<>()~&|\\$;'`"\n#=]|\A\s*(?:cd|command|exit|export|source|type|\.)\s/

      # `$?` cannot be set, so it becomes another name for a variable that can.
      alias $? $edgewick_status # rubocop:disable Style/SpecialGlobalVars

      class << self
        # Takes the arguments of `spawn`. Gives the output, the errors and the status.
        def run(words, stdin_data: nil, chdir: ".", **)
          variables = words.first.is_a?(Hash) ? words.shift : {}
          command = command_in(Files.for_program(words.map { Array(_1).first.to_s }))
          request = { command: command, env: ENV.to_h.merge(variables).compact, cwd: File.expand_path(chdir),
                      input: [stdin_data.to_s].pack("m0") }
          read(JSON.parse(JS.global.call(:runProgram, JSON.generate(Wire.encode(request))).to_s), command)
        end

        # For the methods that hand out a program's streams: it runs when one of its outputs is first used.
        def streams(words, options)
          input = StringIO.new(+"")
          result = nil
          [input, *(0..2).map do |index|
                    Later.new do
                      (result ||= as_streams(run(words, stdin_data: input.string, **options)))[index]
                    end
                  end]
        end

        def show(text, target, usual)
          return usual.write(text) if target.nil? || target.is_a?(Symbol) || target == %i[child out]
          return target.write(text) if target.respond_to?(:flush)

          File.write(Array(target).first, text) unless Array(target).first == File::NULL
        end

        private

        def as_streams((output, errors, status)) = [StringIO.new(output), StringIO.new(errors), status]

        def command_in(words)
          return words if words.size > 1

          SHELL_SYNTAX.match?(words.first) ? ["sh", "-c", words.first] : words.first.split
        end

        def read(reply, command)
          $edgewick_status = Status.new(reply.fetch("status", 127), reply["pid"])
          raise Errno::ENOENT, command.first if reply["missing"]

          [*reply.values_at("output", "errors").map { _1.unpack1("m0").force_encoding("UTF-8") }, $edgewick_status]
        end
      end

      # An object that is made when it is first used.
      class Later < BasicObject
        def initialize(&make) = @make = make
        def respond_to_missing?(name, _private = false) = @make.call.respond_to?(name)
        def method_missing(name, ...) = @make.call.public_send(name, ...)
      end
    end
  end
end

# rubocop:disable Style/Documentation
module Kernel
  def `(command)
    output, errors, = Edgewick::Wasm::Programs.run([command])
    $stderr.write(errors)
    output
  end

  def system(*words, exception: false, **options)
    output, errors, status = Edgewick::Wasm::Programs.run(words, **options.slice(:chdir))
    Edgewick::Wasm::Programs.show(output, options[:out] || options[%i[out err]], $stdout)
    Edgewick::Wasm::Programs.show(errors, options[:err] || options[%i[out err]], $stderr)
    raise "Command failed with exit #{status.exitstatus}: #{words.join(" ")}" if exception && !status.success?

    status.success? || false
  rescue Errno::ENOENT
    raise if exception
  end

  module_function :`, :system
end

class IO
  def self.popen(*words, **options)
    variables = words.first.is_a?(Hash) ? [words.shift] : []
    input, output = Edgewick::Wasm::Programs.streams(variables + [words.first].flatten, options.slice(:chdir))
    stream = Edgewick::Wasm::Programs::Later.new { output }
    %i[write print puts << flush close_write].each do |name|
      (class << stream; self; end).define_method(name) { |*args| input.public_send(name, *args) }
    end
    block_given? ? yield(stream).tap { output.close } : stream
  end
end
# rubocop:enable Style/Documentation
