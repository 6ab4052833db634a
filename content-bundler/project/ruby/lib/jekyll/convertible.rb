# frozen_string_literal: true

module Jekyll
  # What pages, documents and layouts have in common.
  module Convertible
    def read_yaml(base, name, _options = {})
      path = @path || (File.exist?(File.join(base, name)) ? File.join(base, name) : site.in_source_dir(base, name))
      edgewick_read_file(site.edgewick_or_themes(path)) { self.data = _1 }
      data
    rescue Errno::ENOENT => e
      Jekyll.logger.warn "Error reading file #{path}:", e.message
      self.data ||= {}
    end

    def to_s = content.to_s
    def published? = data["published"] != false
    def asset_file? = sass_file? || coffeescript_file?
    def sass_file? = %w[.sass .scss].include?(extname)
    def coffeescript_file? = extname == ".coffee"
    def no_layout? = data["layout"] == "none"
    def place_in_layout? = !asset_file? && !no_layout?
    def render_with_liquid? = data["render_with_liquid"] != false && Utils.has_liquid_construct?(content)
    def converters = renderer.converters
    def renderer = Renderer.new(site, self)
    def trigger_hooks(event, *args) = edgewick_hooks(event).each { _1.call(self, *args) }

    # The host renders every page of the site, so there is nothing to do yet.
    def render(*) = self

    # Until the site is written, this only makes sure that the page will be.
    def write(dest)
      return site.edgewick_written_pages << self unless Edgewick::SiteCalls.rendered?

      edgewick_write(dest, output || renderer.run)
    end

    def edgewick_write(dest, text)
      FileUtils.mkdir_p(File.dirname(destination(dest)))
      File.binwrite(destination(dest), text)
    end

    private

    def edgewick_read_file(path)
      text = File.read(path, encoding: "bom|utf-8")
      front_matter = Document::YAML_FRONT_MATTER_REGEXP.match(text)
      self.content = front_matter ? front_matter.post_match : text
      yield((front_matter && SafeYAML.load(front_matter[1])) || {})
    end
  end
end
