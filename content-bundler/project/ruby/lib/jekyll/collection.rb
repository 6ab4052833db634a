# frozen_string_literal: true

module Jekyll
  # Documents under one label. It answers to a list's methods too, for plugins that say `site.posts.each`.
  class Collection
    include Edgewick::Shared

    attr_reader :site, :label

    def initialize(site, label)
      @site = site
      @label = label.to_s
    end

    def docs = Edgewick::Mirror.list("docs #{label}")

    def docs=(documents)
      Edgewick::Mirror.set_list("docs #{label}", documents)
    end

    def files = site.static_files.select { _1.type == label.to_sym }
    def metadata = @metadata ||= site.config["collections"].to_h[label] || {}
    def relative_directory = "_#{label}"
    def directory = File.join(site.collections_path, relative_directory)
    def collection_dir(*files) = File.join(directory, *files)
    def exists? = File.directory?(directory)
    def write? = metadata["output"] ? true : false
    def url_template = metadata["permalink"] || Utils.add_permalink_suffix("/:collection/:path", site.permalink_style)
    def inspect = "#<#{self.class} #{label}>"

    def to_liquid
      metadata.merge("label" => label, "docs" => docs, "files" => files, "output" => write?, "directory" => directory,
                     "relative_directory" => relative_directory)
    end

    def method_missing(name, ...) = respond_to_missing?(name) ? docs.public_send(name, ...) : super
    def respond_to_missing?(name, _private = false) = name != :to_ary && Array.public_method_defined?(name)
  end
end
