# frozen_string_literal: true

require_relative "tags/include"
require_relative "tags/highlight"

module Jekyll
  # Jekyll's own tags, for plugins to build on.
  module Tags
    OWN = { "include" => IncludeTag, "include_relative" => IncludeRelativeTag, "highlight" => HighlightBlock }.freeze

    # One that a plugin has changed takes the place of the host's.
    def self.register_patched
      OWN.each do |name, type|
        parts = type.ancestors.take_while { _1 != Liquid::Tag && _1 != Liquid::Block } - [Liquid::StandardFilters]
        methods = parts.flat_map { _1.instance_methods(false) + _1.private_instance_methods(false) }
        is_patched = Edgewick.overrides?(type, *methods)
        Liquid::Template.register_tag(name, type) if is_patched && Liquid::Template.tags[name] == type
      end
    end
  end
end
