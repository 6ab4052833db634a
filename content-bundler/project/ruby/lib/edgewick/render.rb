# frozen_string_literal: true

module Edgewick
  # What plugins keep while one page renders. All of it ends with the page, so no page depends on which came before.
  class Render
    # Variables that plugins have set. The host hears of them before it next runs any Liquid.
    class Variables < Hash
      def self.tracked = Tracked.new(new).tap { _1.value.tracker = _1 }

      attr_writer :tracker

      def []=(name, value)
        @tracker&.touch(name)
        super
      end
    end

    @all = {}

    class << self
      attr_reader :current

      def of(item) = (@current if @current&.item.equal?(item))
      def release(ids) = ids.each { @all.delete(_1) }

      # Gives the block's result, and what it changed. `start` comes with the first call for a page.
      def during(id:, start: nil, texts: {})
        outer = @current
        render = @current = start ? @all[id] = new(**start.transform_keys(&:to_sym)) : @all.fetch(id)
        render.with_texts(texts) { { value: yield(render), changes: render.take_changes } }
      ensure
        @current = outer
      end
    end

    attr_reader :item

    # `data` has the keys in which the render differs from the site's page.
    def initialize(item:, data:)
      @item = item
      @own_data = data
    end

    def data = (@data ||= Tracked.new(copy_of_data)).value

    def data=(hash)
      data
      @data.value = hash
    end

    # `page`, as templates have it. Outside collections that is a hash of its own.
    def page
      @page ||= item.to_liquid.tap { @page_hash = Tracked.new(_1) if _1.is_a?(Hash) }
    end

    def registers = @registers ||= { site: Mirror.site, page: page }
    def assigns = (@assigns ||= Variables.tracked).value
    def globals = (@globals ||= Variables.tracked).value
    def context = @context ||= Liquid::LiveContext.new(self)

    def text_of(other, name)
      return Edgewick.ask("text", item: other, name: name) unless other.equal?(item)

      @texts.fetch(name) { @texts[name] = Edgewick.ask("own_text", name: name).tap { @told[name] = _1.dup } }
    end

    def set_text(name, text) = @texts[name] = text

    # The texts move on between calls, so each call has its own.
    def with_texts(texts)
      outer = [@texts, @told]
      @texts = texts
      @told = texts.transform_values(&:dup)
      yield
    ensure
      @texts, @told = outer
    end

    def take_changes
      data.merge!(@page_hash.take_changes&.fetch(:set) || {}) if @page_hash
      texts = @texts.reject { |name, text| text == @told[name] }
      @told.merge!(texts.transform_values(&:dup))
      { data: changed_data, assigns: @assigns&.take_changes, globals: @globals&.take_changes, texts: texts }.compact
    end

    private

    def changed_data
      changes = @data&.take_changes or return
      @page_hash&.update("set" => changes[:set], "deleted" => changes[:deleted])
      Drops.settle(changes.merge(set: changes[:set].reject { |_, value| value.is_a?(Jekyll::Excerpt) }))
    end

    def copy_of_data
      item.instance_variable_get(:@data).to_h.transform_values { copy(_1) }.merge(@own_data)
    end

    def copy(value)
      case value
      when Hash then value.dup.transform_values! { copy(_1) }
      when Array then value.map { copy(_1) }
      when String then value.dup
      else value
      end
    end
  end
end
