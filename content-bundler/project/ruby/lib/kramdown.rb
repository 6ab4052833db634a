# frozen_string_literal: true

# kramdown's front door. The host converts the Markdown, so there are no insides to change, unless an installed Ruby has
# the real gem.
module Kramdown
  DEFAULTS = { "input" => "kramdown", "hard_wrap" => true, "guess_lang" => false }.freeze

  # A text to convert.
  class Document
    attr_reader :options

    def initialize(source, options = {})
      @source = source
      @options = options.to_h.transform_keys(&:to_s)
    end

    def to_html = Edgewick.ask("markdown", text: @source.to_s, config: { kramdown: DEFAULTS.merge(options) })
    def warnings = []
    def root = Kramdown.open_insides && Kramdown::Document.new(@source, options).root
  end

  INSIDES = %i[Converter Element Options Parser Utils].freeze
  TRIGGER = "kramdown/insides"

  class << self
    def real? = @real || false

    # The block requires the feature that was asked for.
    def open_insides(feature = TRIGGER)
      if defined?(Edgewick::Wasm)
        raise Edgewick::Unsupported,
              "the insides of kramdown, whose work Edgewick does itself"
      end

      load_real unless @real
      feature == TRIGGER || yield
    end

    private

    def load_real
      @real = true
      [:Document, *INSIDES].each { remove_const(_1) }
      Edgewick::Features.unfiltered(/\Akramdown/) { %w[kramdown kramdown-parser-gfm].each { require _1 } }
    end
  end

  # `module Converter` sets off an autoload, but not `const_missing`.
  INSIDES.each { autoload(_1, TRIGGER) }
end
