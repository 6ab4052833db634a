# frozen_string_literal: true

module Jekyll
  # `Jekyll.logger`, which writes to the host's log.
  class LogAdapter
    attr_accessor :level
    alias log_level= level=

    def initialize = @level = :info

    %i[debug info warn error].each do |level|
      define_method(level) do |topic, message = nil, &block|
        text = [topic, message || block&.call].join(" ").strip
        place = %i[warn error].include?(level) ? Edgewick::Failure.place_in(caller) : {}
        Edgewick.ask("log", level: level, message: text, **place) unless text.empty?
      end
    end

    def abort_with(topic, message = nil) = raise([topic, message].join(" ").strip)
    def writer = self
    def adjust_verbosity(*); end
  end
end
