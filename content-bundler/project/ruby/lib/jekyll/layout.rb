# frozen_string_literal: true

module Jekyll
  # A file of `_layouts`, or one that a plugin adds to `site.layouts`.
  class Layout
    include Convertible
    include Edgewick::Shared

    attr_accessor :data, :content, :ext
    attr_reader :site, :name, :path, :relative_path

    def initialize(site, base, name)
      edgewick_place(site, File.join(base, name), name)
      read_yaml(base, name)
    end

    def self.edgewick_from(site, record)
      allocate.tap do |layout|
        layout.send(:edgewick_place, site, record["path"], record["name"])
        layout.data, layout.content = record.values_at("data", "content")
      end
    end

    def extname = ext

    private

    def edgewick_place(site, path, name)
      @site = site
      @path = path
      @name = name
      @ext = File.extname(name)
      @relative_path = path.delete_prefix("#{site.source}/")
    end
  end
end
