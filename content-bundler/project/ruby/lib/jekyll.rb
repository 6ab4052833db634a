# frozen_string_literal: true

# The classes of Jekyll that plugins build on. Reading and rendering the site are the host's work.
module Jekyll
  {
    Cache: "cache", Command: "command", DataReader: "data_reader", Layout: "layout", URL: "url", Utils: "utils"
  }.each { |name, file| autoload(name, File.join(__dir__, "jekyll", file)) }

  # What plugins raise.
  module Errors
    FatalException = Class.new(RuntimeError)
    %i[InvalidConfigurationError InvalidDateError InvalidPermalinkError InvalidURLError MissingDependencyException
       PostURLError].each { const_set(_1, Class.new(FatalException)) }
  end

  # Libraries that plugins need.
  module External
    def self.require_with_graceful_fail(names) = Array(names).each { require _1 }

    def self.require_if_present(names)
      Array(names).each do |name|
        require name
      rescue LoadError
        yield(name, "> 0") if block_given?
      end
    end
  end

  # Where plugins put their commands.
  module Commands; end

  # Joins paths.
  module PathManager
    def self.join(base, item) = File.join(base.to_s, item.to_s)
    def self.sanitized_path(base, path) = Jekyll.sanitized_path(base, path)
  end

  class << self
    def env = ENV.fetch("JEKYLL_ENV")
    def logger = @logger ||= LogAdapter.new
    def sites = [Edgewick::Mirror.site]
    def configuration(overrides = {}) = Utils.deep_merge_hashes(sites.first.config, overrides.transform_keys(&:to_s))

    # A path inside `base`, whatever `path` says.
    def sanitized_path(base, path)
      inner = File.expand_path(path.to_s.sub(/\A~/, "/~"), "/")
      inner == base || inner.start_with?("#{base}/") ? inner : File.join(base, inner).chomp("/")
    end

    def const_missing(name) = Edgewick::Features.load_built_in(name) ? const_get(name) : super
  end
end

%w[
  log_adapter hooks plugin converters filters drops convertible page excerpt document static_file collection site
  renderer tags
].each { require_relative "jekyll/#{_1}" }
