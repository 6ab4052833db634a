# frozen_string_literal: true

module Jekyll
  # A page outside all collections.
  class Page
    include Convertible
    include Edgewick::Item

    ATTRIBUTES_FOR_LIQUID = %w[content dir excerpt name path url].freeze
    HTML_EXTENSIONS = %w[.html .xhtml .htm].freeze

    attr_writer :dir
    attr_accessor :site, :name, :basename, :ext, :pager

    def initialize(site, base, dir, name)
      @site = site
      @base = base
      @dir = dir
      @name = name
      @path = site.in_source_dir(base, dir, name)
      process(name)
      read_yaml(File.join(base, dir), name)
      trigger_hooks(:post_init)
    end

    def process(name)
      self.ext = File.extname(name.to_s)
      self.basename = name.to_s.delete_suffix(ext).sub(/\.+\z/, "")
    end

    def extname = ext
    def dir = url.end_with?("/") ? url : File.join(File.dirname(url), "")
    def path = data.fetch("path") { relative_path }
    def relative_path = @relative_path || File.join(*[@dir, @name].map(&:to_s).reject(&:empty?)).delete_prefix("/")
    def type = :pages
    def html? = HTML_EXTENSIONS.include?(output_ext)
    def index? = basename == "index"
    def write? = true
    def excerpt = data["excerpt"]
    def url_placeholders = { path: @dir, basename: basename, output_ext: output_ext }
    def [](key) = self.class::ATTRIBUTES_FOR_LIQUID.include?(key) ? public_send(key) : data[key]

    def template
      return "/:path/:basename:output_ext" unless html?

      index? ? "/:path/" : Utils.add_permalink_suffix("/:path/:basename", site.permalink_style)
    end

    def url_template = template

    def to_liquid(attributes = nil)
      names = attributes || self.class::ATTRIBUTES_FOR_LIQUID
      data.merge(names.to_h { [_1, _1 == "content" ? edgewick_source : public_send(_1)] })
    end

    def edgewick_hooks(event) = Hooks.blocks(:pages, event)
    def edgewick_announce = trigger_hooks(:post_init)

    private

    def edgewick_url_methods = %i[template url_placeholders permalink]

    def edgewick_description
      { path: File.join(@dir.to_s, "#{basename || name.to_s.delete_suffix(ext.to_s)}#{ext}"), type: type.to_s }
    end

    def edgewick_read(record)
      @base = site.source
      @dir, @name = File.split("/#{record["path"]}")
      process(@name)
    end
  end

  # A page that a plugin fills in.
  class PageWithoutAFile < Page
    def read_yaml(*) = self.data ||= {}
  end
end
