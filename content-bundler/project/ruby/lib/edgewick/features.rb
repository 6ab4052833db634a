# frozen_string_literal: true

module Edgewick
  # What `require` finds: our own Jekyll and Liquid, the built-in plugins, and gems that the host looks for.
  module Features
    OURS = %r{\A(?:
      jekyll(?:/(?:plugin|generator|converters?|command|document|page|page_without_a_file|static_file|site|collection|
        utils|filters|hooks|errors|version|tags|drops|url|cache|layout|excerpt|renderer|convertible|external)(?:/.*)?)?|
      liquid(?:/.*)?|kramdown(?:/document|-parser-gfm)?|safe_yaml(?:/load)?|colorator|mercenary|bundler(?:/setup)?
    )\z}x

    @built_in = {}
    @asked_for = []
    @reasons = { "socket" => "the network, which this Ruby does not have" }

    class << self
      # The built-in gems that plugins have required.
      attr_reader :asked_for

      # Whether Edgewick does a gem's work, or the gem does nothing to a site.
      def built_in?(name)
        @built_in.fetch(name) do
          @built_in[name] = name.match?(/jekyll|jemoji|github|proofer/) && Edgewick.ask("is_built_in", name: name)
        end
      end

      def provide(feature, &load)
        name = feature.to_s.delete_suffix(".rb")
        return with_gems(name, &load) if @unfiltered&.match?(name)
        return false if OURS.match?(name)
        return Kramdown.open_insides(name, &load) if name.start_with?("kramdown/")

        gem = name.tr("/", "-")
        return !(asked_for << gem) if !name.start_with?("/") && built_in?(gem)

        with_gems(name, &load)
      end

      def need_for(feature) = @reasons.fetch(feature) { "\"#{feature}\", which cannot be loaded" }

      # Puts a gem and its dependencies on the load path. Says whether there is such a gem.
      def add_gem(feature)
        found = Edgewick.ask("gem", feature: feature)
        @reasons[feature] = found["lack"] if found["lack"]
        added = found.fetch("folders", []) - $LOAD_PATH
        $LOAD_PATH.concat(added)
        added.any?
      end

      # `Jekyll::LastModifiedAt` for jekyll-last-modified-at.
      def constant_of(gem) = gem.delete_prefix("jekyll-").split(/[-_]/).map(&:capitalize).join.to_sym

      def built_in_file?(path) = asked_for.any? { path.include?("/#{_1}") }

      # For a plugin that uses the classes of a built-in's gem. What the gem registers is dropped.
      def load_built_in(constant)
        gem = asked_for.find { constant_of(_1) == constant } or return
        unfiltered(/\A#{gem.gsub("-", "[-/]")}/) { Registry.tentatively { require(gem) && false } }
        Jekyll.const_defined?(constant, false)
      end

      # In the block, the features that match are the real ones.
      def unfiltered(pattern)
        @unfiltered = pattern
        yield
      ensure
        @unfiltered = nil
      end

      private

      def with_gems(name)
        yield
      rescue LoadError => e
        raise unless e.path&.delete_suffix(".rb") == name && add_gem(name)

        yield
      end
    end

    # Goes before RubyGems' own.
    module Require
      private

      def require(feature) = Features.provide(feature) { super(feature) }
    end

    Object.prepend(Require)
  end
end

# Sites have long had a plugin that only says `Bundler.require`.
module Bundler
  def self.setup(*) = self

  def self.require(*groups)
    Edgewick.ask("gems_in_groups", groups: groups.empty? ? [:default] : groups).each do
      Edgewick::Loading.require_gem(_1)
    end
  end
end
