# frozen_string_literal: true

module Jekyll
  # The one site that the host has. `Site.new`, as in a command, gives it too.
  class Site
    include Edgewick::Shared

    Theme = Struct.new(:name, :root) do
      %w[includes layouts sass assets].each do |part|
        define_method("#{part}_path") { File.join(root, part == "assets" ? part : "_#{part}") }
      end
    end

    # The `defaults:` of the configuration.
    module Defaults
      def self.all(path, type) = Edgewick.ask("defaults", path: path.to_s, type: type)
      def self.find(path, type, key) = all(path, type)[key]
    end

    # Which documents are published.
    Publisher = Struct.new(:site) do
      def publish?(item) = (item.data["published"] != false || site.unpublished) && !hidden_in_the_future?(item)

      def hidden_in_the_future?(item)
        !site.future && item.respond_to?(:date) && item.date.to_time.to_i > site.time.to_i
      end
    end

    # Each pass is a whole build, so nothing depends on anything.
    module Regenerator
      def self.add_dependency(*); end
      def self.regenerate?(*) = true
    end

    def self.new(*) = Edgewick::Mirror.site

    attr_accessor :dest, :time
    attr_reader :source, :theme

    %w[baseurl exclude include future unpublished safe show_drafts keep_files highlighter limit_posts
       plugins].each do |key|
      define_method(key) { config[key] }
      define_method("#{key}=") { |value| config[key] = value }
    end

    %w[config data].each do |name|
      define_method(name) { Edgewick::Mirror.hash_part(name).value }
      define_method("#{name}=") { |hash| Edgewick::Mirror.hash_part(name).value = hash }
    end

    %w[pages static_files].each do |name|
      define_method(name) { Edgewick::Mirror.list(name) }
      define_method("#{name}=") { |items| Edgewick::Mirror.set_list(name, items) }
    end

    def collections = @collections ||= config["collections"].keys.to_h { [_1, Collection.new(self, _1)] }
    def collection_names = collections.keys
    def posts = collections["posts"]
    def documents = collections.values.flat_map(&:docs)
    def docs_to_write = documents.select(&:write?)
    def each_site_file(&block) = (pages + static_files + docs_to_write).each(&block)
    def tags = post_attr_hash("tags")
    def categories = post_attr_hash("categories")

    def post_attr_hash(key)
      (@terms ||= {})[key] ||= Hash.new { |all, term| all[term] = [] }.tap do |all|
        posts.docs.each { |post| Array(post.data[key]).each { all[_1] << post } }
        all.each_value { _1.sort!.reverse! }
      end
    end

    def layouts
      @layouts ||= Edgewick.ask("layouts").transform_values { Layout.edgewick_from(self, _1) }
                           .tap { @told_layouts = Edgewick::Tracked.new(layout_texts(_1)) }
    end

    def converters = @converters ||= Converter.edgewick_in_order(Converters::OWN).map { _1.new(config) }
    def generators = @generators ||= Generator.edgewick_in_order.map { _1.new(config) }

    def find_converter_instance(type)
      converters.select { _1.instance_of?(type) }.first or raise "There is no converter of the class #{type}"
    end

    def site_payload = Drops::UnifiedPayloadDrop.new(self)
    def to_liquid = @to_liquid ||= Drops::SiteDrop.new(self)
    def liquid_renderer = LiquidRenderer.new(self)
    def frontmatter_defaults = Defaults
    def publisher = Publisher.new(self)
    def regenerator = Regenerator
    def permalink_style = config["permalink"].to_sym
    def file_read_opts = { encoding: "bom|utf-8" }
    def incremental?(*) = false
    def inspect = "#<#{self.class} #{source}>"

    def in_source_dir(*paths) = inside(source, paths)
    def in_dest_dir(*paths) = inside(dest, paths)
    def in_theme_dir(*paths) = theme && inside(theme.root, paths)
    def in_cache_dir(*paths) = inside(cache_dir, paths)
    def cache_dir = in_source_dir(config["cache_dir"] || ".jekyll-cache")
    def collections_path = in_source_dir(config["collections_dir"])
    def includes_load_paths = [in_source_dir(config["includes_dir"]), *theme&.includes_path]

    # The host has done these by the time that a command runs.
    %i[reset read generate].each { define_method(_1) { nil } }

    def edgewick_set_up(setting)
      @source, @dest = setting.values_at("source", "stand_in")
      @time = Time.now
      @theme = setting["theme"] && Theme.new(*setting["theme"].values_at("name", "root"))
      config.merge!("source" => source, "destination" => dest)
      Edgewick::Mirror.hash_part("config").take_changes
    end

    def edgewick_reset = @collections = @layouts = @terms = nil
    def edgewick_forget_layouts = @layouts = nil
    def edgewick_forget_terms = @terms = nil
    def edgewick_written_pages = @edgewick_written_pages ||= []

    def edgewick_add_written_pages
      pages.concat(edgewick_written_pages.slice!(0..).grep(Page) - pages) if edgewick_written_pages.any?
    end

    def edgewick_changed_layouts
      @layouts && @told_layouts.tap { _1.value = layout_texts(@layouts) }.take_changes
    end

    # A layout that the site does not have may be the theme's.
    def edgewick_or_themes(path) = theme && !File.exist?(path) ? in_theme_dir(path.delete_prefix(source)) : path

    private

    def inside(base, paths) = paths.reduce(base) { |folder, path| Jekyll.sanitized_path(folder, path) }

    def layout_texts(layouts) = layouts.transform_values do
                                  { data: _1.data, content: _1.content, file: _1.relative_path }
                                end
  end
end
