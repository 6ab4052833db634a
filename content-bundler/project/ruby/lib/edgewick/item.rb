# frozen_string_literal: true

module Edgewick
  # What ties a page, a document or a static file to the bundler's. While a page renders, its data and its texts are
  # those of that render.
  module Item
    def self.class_for(kind)
      { "page" => Jekyll::Page, "document" => Jekyll::Document, "file" => Jekyll::StaticFile }.fetch(kind)
    end

    def self.included(type) = type.include(Shared, Address)

    def data
      render = Render.of(self)
      return render.data if render

      @edgewick_told ||= Tracked.fingerprint(@data) if @edgewick_record
      @data
    end

    def data=(hash)
      # The host's version is noted first.
      data
      render = Render.of(self)
      render ? render.data = hash : @data = hash
    end

    def content = edgewick_text("content") { edgewick_source }
    def output = edgewick_text("output") { @output }

    def content=(text)
      if Render.of(self)
        Render.current.set_text("content", text)
      else
        @edgewick_has_source = true
        @content = text
      end
    end

    def output=(text)
      Render.of(self) ? Render.current.set_text("output", text) : @output = text
    end

    # The content before it is rendered.
    def edgewick_source
      edgewick_fetch_sources if @edgewick_record && !@edgewick_has_source
      @content
    end

    def edgewick_load(site, record)
      @site = site
      @edgewick_record = record
      @data = record["data"]
      edgewick_read(record)
      edgewick_take_address(record["address"])
    end

    def edgewick_update(change)
      edgewick_take_source(change["content"]) if change["content"]
      change["deleted"].each { @data.delete(_1) }
      (@data ||= {}).merge!(change["set"])
      @edgewick_told &&= Tracked.fingerprint(@data)
      edgewick_take_address(change["address"])
    end

    def edgewick_take_source(text)
      @edgewick_has_source = true
      @content = text
      @edgewick_told_source = text.dup
    end

    def edgewick_forget_output = @output = nil
    def edgewick_has_source? = @edgewick_has_source || !@edgewick_record

    # What the host has yet to hear, or nil.
    def edgewick_changes
      is_new = !@edgewick_record && !@edgewick_told
      changes = is_new ? { made: edgewick_description } : {}
      changes.merge!(edgewick_changed_data, edgewick_changed_source)
      changes.merge(id: Mirror.id_of(self)) unless changes.empty?
    end

    def inspect = "#<#{self.class} #{relative_path}>"

    private

    def edgewick_changed_data
      additions = Export.additions(self, @url)
      return {} if @edgewick_record && !@edgewick_told && additions.empty?

      before = @edgewick_told
      @edgewick_told = Tracked.fingerprint(@data)
      before == @edgewick_told && additions.empty? ? {} : Export.data(self).merge(additions)
    end

    def edgewick_changed_source
      text = Edgewick.overrides?(self.class, :content) ? content : @content
      return {} if text == @edgewick_told_source

      @edgewick_told_source = text.dup
      { content: text.to_s }
    end

    # Plugins go through all documents, so the host sends the sources of the next ones too.
    def edgewick_fetch_sources
      Edgewick.ask("sources", id: Mirror.id_of(self)).each do |id, text|
        item = Mirror.item(id)
        item.edgewick_take_source(text) unless item.edgewick_has_source?
      end
    end

    def edgewick_text(name)
      return Render.current.text_of(self, name) if Render.current && Mirror.id_of(self)

      SiteCalls.rendered? && Mirror.id_of(self) ? Writing.text_of(self, name) { @output } : yield
    end
  end
end
