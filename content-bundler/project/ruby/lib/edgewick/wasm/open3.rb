# frozen_string_literal: true

# Ruby's Open3 needs pipes and threads. This one runs programs through Node.
module Open3
  module_function

  def capture3(*words, **options) = Edgewick::Wasm::Programs.run(words, **options)

  def capture2(...)
    output, errors, status = capture3(...)
    $stderr.write(errors)
    [output, status]
  end

  def capture2e(...)
    output, errors, status = capture3(...)
    [output + errors, status]
  end

  def popen3(*words, **options)
    streams = Edgewick::Wasm::Programs.streams(words, options)
    block_given? ? yield(*streams).tap { streams.last.join } : streams
  end

  def popen2(*words, **options)
    streams = popen3(*words, **options).values_at(0, 1, 3)
    block_given? ? yield(*streams).tap { streams.last.join } : streams
  end
end
