# frozen_string_literal: true

module Jekyll
  # A post, or a document of another collection.
  class Document
    include Comparable
    include Convertible
    include Edgewick::Item

    YAML_FRONT_MATTER_REGEXP = /\A(---\s*\n.*?\n?)^((?:---|\.\.\.)\s*$\n?)/m
    DATE_FILENAME_MATCHER = %r{\A(?:.*/)?(\d{2,4}-\d{1,2}-\d{1,2})-([^/]*)(\.[^.]+)\z}

    attr_reader :site, :path, :collection

    def initialize(path, relations = {})
      @path = path
      @site, @collection = relations.values_at(:site, :collection)
      @data = { "categories" => [] }
      trigger_hooks(:post_init)
    end

    def read(*)
      merge_data!(site.frontmatter_defaults.all(relative_path, type))
      edgewick_read_file(path) { merge_data!(_1) }
      data.merge!(Edgewick.ask("complete", **edgewick_description, data: data))
    end

    def merge_data!(other, **) = data.merge!(Utils.deep_merge_hashes(data.slice(*other.keys), other))
    def relative_path = @relative_path || path.delete_prefix("#{site.collections_path}/")
    def basename = File.basename(path)
    def basename_without_ext = File.basename(path, ".*")
    def extname = File.extname(path)
    def cleaned_relative_path = relative_path.delete_suffix(extname).sub(collection.relative_directory, "")
    def type = collection.label.to_sym
    def date = data["date"] || site.time
    def id = File.join(File.dirname(url), (data["slug"] || basename_without_ext).to_s)
    def draft? = data["draft"] == true
    def yaml_file? = %w[.yaml .yml].include?(extname)
    def write? = collection.write? && site.publisher.publish?(self)
    def excerpt_separator = (data["excerpt_separator"] || site.config["excerpt_separator"]).to_s
    def generate_excerpt? = !excerpt_separator.empty?
    def url_template = collection.url_template
    def url_placeholders = Drops::UrlDrop.new(self)
    def next_doc = neighbour(1)
    def previous_doc = neighbour(-1)
    def related_posts = (site.posts.docs.last(11).reverse - [self]).first(10)
    def to_liquid = @to_liquid ||= Drops::DocumentDrop.new(self)
    def to_s = (output || content).to_s
    def [](key) = data[key]
    def ==(other) = equal?(other)

    def <=>(other)
      (data["date"] <=> other.data["date"])&.nonzero? || path <=> other.path if other.respond_to?(:data)
    end

    # `post.title` is the old way to write `post.data["title"]`.
    def method_missing(name, *args) = args.empty? && data.key?(name.to_s) ? data[name.to_s] : super
    def respond_to_missing?(name, _private = false) = @data&.key?(name.to_s) || super

    def edgewick_hooks(event) = [type, :documents].flat_map { Hooks.blocks(_1, event) }

    # Jekyll runs `post_init` before it reads the file, so the front matter wins over what the hooks set.
    def edgewick_announce
      read = data
      @data = { "categories" => [] }
      trigger_hooks(:post_init)
    ensure
      added = @data
      @data = read.merge!(added) { |key, own, other| key == "categories" ? other | own : own }
    end

    private

    def edgewick_url_methods = %i[url_template url_placeholders permalink]

    def edgewick_description
      { collection: collection.label, path: relative_path.sub(%r{\A(?:.*/)?_#{Regexp.escape(collection.label)}/}, "") }
    end

    def edgewick_read(record)
      @path = File.join(site.source, record["file"])
      @relative_path = record["path"]
      @collection = site.collections[record["collection"]]
      @data["excerpt"] ||= Excerpt.new(self, nil)
    end

    def neighbour(step)
      index = collection.docs.index(self)
      collection.docs[index + step] if index && index + step >= 0
    end
  end
end
