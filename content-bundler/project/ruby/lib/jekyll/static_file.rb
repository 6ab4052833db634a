# frozen_string_literal: true

module Jekyll
  # A file that is published as it is. One that a plugin adds is written to the destination, and from there bundled.
  class StaticFile
    include Edgewick::Item

    attr_reader :name, :relative_path, :extname

    def initialize(site, base, dir, name, collection = nil)
      @site = site
      @base = base
      @dir = dir
      @name = name
      @collection = collection
      @relative_path = File.join(*[dir, name].compact)
      @extname = File.extname(name)
      @data = @data.to_h
    end

    def path = File.join(*[@base, @dir, @name].compact)
    def basename = File.basename(name, extname)
    def url = @url || @edgewick_record&.dig("address", "url") || File.join("/", destination_rel_dir.to_s, name)
    def destination_rel_dir = @collection ? @dir.sub(/\A_/, "") : @dir
    def destination(dest) = @site.in_dest_dir(dest, destination_rel_dir.to_s, @name)
    def type = @collection&.label&.to_sym
    def modified_time = File.mtime(path)
    def mtime = modified_time.to_i
    def modified? = true
    def write? = true
    def content = nil

    def write(dest)
      target = destination(dest)
      return false if File.expand_path(path) == target

      FileUtils.mkdir_p(File.dirname(target))
      File.binwrite(target, File.binread(path))
      true
    end

    def to_liquid
      data.to_h.merge("name" => name, "basename" => basename, "extname" => extname, "path" => relative_path,
                      "collection" => @collection&.label, "modified_time" => (modified_time if File.exist?(path)))
    end

    private

    def edgewick_read(record)
      initialize(@site, record["base"], *File.split(record["path"]), @site.collections[record["collection"]])
    end
  end
end
