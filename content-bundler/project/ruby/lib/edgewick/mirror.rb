# frozen_string_literal: true

module Edgewick
  # Ruby's copy of the bundler's site. A part is fetched when it is first used. Around each call that may change the
  # site, the two sides tell each other what they have changed. The other end is mirror.ts.
  module Mirror
    @items = {}
    @ids = {}.compare_by_identity
    @hashes = {}
    @lists = {}
    @told_lists = {}

    class << self
      attr_accessor :site

      def items = @items.values
      def item(id) = @items.fetch(id)
      def id_of(object) = @ids[object]

      # Makes the pages, documents and files that a message mentions for the first time. They may hold each other.
      def define(records)
        blanks = records.map { |record| Item.class_for(record["kind"]).allocate.tap { remember(_1, record["id"]) } }
        blanks.zip(records) { |item, record| item.edgewick_load(site, Wire.decode(record)) }
      end

      # Gives an id to a page that a plugin has made, so that the host hears of it. A new static file is only written.
      def adopt(item)
        id_of(item) || (remember(item, -@items.size - 1) unless item.is_a?(Jekyll::StaticFile) || Render.current)
      end

      # "config" or "data".
      def hash_part(name) = @hashes[name] ||= Tracked.new(Edgewick.ask("part", name: name))

      # "pages", "static_files", or "docs" and a collection's label.
      def list(name) = @lists[name] ||= Edgewick.ask("part", name: name).tap { @told_lists[name] = _1.dup }

      # What plugins have put into a list, and the host does not have.
      def added_to(name) = @lists.fetch(name, []).reject { id_of(_1) }

      def size_of(name) = @lists[name]&.size

      def set_list(name, items)
        list(name)
        @lists[name] = items
      end

      def update(changes)
        changes["hashes"].each { |name, change| @hashes[name]&.update(change) }
        changes["items"].each { |change| item(change["id"]).edgewick_update(change) }
        changes["lists"].each do |name, items|
          @lists[name].replace(items + added_to(name))
          @told_lists[name] = items
        end
      end

      def take_changes
        hashes = @hashes.transform_values(&:take_changes).compact
        changes = Drops.settle({ hashes: hashes, layouts: site.edgewick_changed_layouts })
        changes.merge(collections: site.collections.transform_values(&:metadata), lists: changed_lists,
                      items: changed_items)
      end

      # Jekyll empties the site after `after_init`.
      def forget_content
        [@lists, @told_lists].each(&:clear)
        @hashes.delete("data")
      end

      private

      def remember(item, id)
        @items[id] = item
        @ids[item] = id
      end

      def changed_lists
        current = @lists.transform_values { |items| items.select { _1.is_a?(Item) && adopt(_1) } }
        current.reject { |name, items| items == @told_lists[name] }.each { |name, items| @told_lists[name] = items }
      end

      # An item's data may bring further new pages to light.
      def changed_items
        changes = []
        seen = 0
        while seen < @items.size
          unseen = items.drop(seen)
          seen = @items.size
          changes.concat(unseen.filter_map(&:edgewick_changes))
        end
        changes
      end
    end
  end
end
