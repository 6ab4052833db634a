# frozen_string_literal: true

# Jekyll has loaded these, so plugins use them without a `require`. Here each is loaded on first use.
{
  Addressable: "addressable/uri", Base64: "base64", Benchmark: "benchmark", CGI: "cgi", CSV: "csv", Digest: "digest",
  ERB: "erb", FileUtils: "fileutils", Find: "find", Forwardable: "forwardable", Gem: "rubygems",
  HTMLProofer: "html_proofer", I18n: "i18n",
  Logger: "logger", Nokogiri: "nokogiri",
  Open3: "open3", OpenStruct: "ostruct", Pathname: "pathname", Psych: "yaml", Rouge: "rouge",
  Shellwords: "shellwords", StringIO: "stringio", StringScanner: "strscan", Tempfile: "tempfile", URI: "uri",
  YAML: "yaml", SafeYAML: File.join(Edgewick::LIB, "safe_yaml")
}.each { |name, feature| Object.autoload(name, feature) unless Object.const_defined?(name) }

Edgewick.autoload(:Drops, File.join(__dir__, "drops"))
Edgewick.autoload(:Writing, File.join(__dir__, "writing"))

module Edgewick
  # The methods that those libraries add. The library's own takes the place of each.
  module Preloaded
    { to_yaml: "yaml", Pathname: "pathname", URI: "uri", BigDecimal: "bigdecimal" }.each do |name, feature|
      define_method(name) do |*args, **options|
        require feature
        Preloaded.remove_method(name)
        __send__(name, *args, **options)
      end
    end
  end

  # Colorator's methods. The log has colours of its own, so these add none.
  module Colours
    %i[black red green yellow blue magenta cyan white bold].each { |name| define_method(name) { dup } }
  end
end

Object.include(Edgewick::Preloaded)
String.include(Edgewick::Colours)
