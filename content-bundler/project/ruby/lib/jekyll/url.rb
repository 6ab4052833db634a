# frozen_string_literal: true

module Jekyll
  # A URL from a template and its placeholders.
  class URL
    def self.escape_path(path) = path.gsub(%r{[^\w\-.~!$&'()*+,;=:@/]}) do |text|
                                   text.bytes.map do
                                     format("%%%02X", _1)
                                   end.join
                                 end

    def self.unescape_path(path) = path.b.gsub(/%(\h\h)/) { Regexp.last_match(1).hex.chr }.force_encoding("UTF-8")

    def initialize(options)
      @template = options[:permalink] || options[:template]
      @placeholders = (options[:placeholders] || {}).to_h.transform_keys(&:to_s)
    end

    def to_s
      names = Regexp.union(@placeholders.keys.sort_by { -_1.size })
      filled = @template.gsub(/:(#{names})/) { URL.escape_path(@placeholders[Regexp.last_match(1)].to_s) }
      "/#{filled}".gsub("..", "/").gsub("./", "").squeeze("/")
    end
  end
end
