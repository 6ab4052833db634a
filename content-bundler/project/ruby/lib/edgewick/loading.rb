# frozen_string_literal: true

module Edgewick
  # Loads the plugins, and tells the host what they have registered.
  module Loading
    class << self
      def plugin_file?(path)
        path.match?(%r{\A(?:/|\w:)}) && !Edgewick.own_file?(path) && !path.start_with?(RbConfig::CONFIG["rubylibdir"])
      end

      def site_file?(path) = @folders.any? { path.start_with?("#{_1}/") }

      def enabled_built_ins = (Mirror.site.config["plugins"] + Features.asked_for).select { Features.built_in?(_1) }

      # `setting` is made in interpreter.ts.
      def start(setting:)
        set_up(setting)
        setting["gems"].each { require_gem(_1) }
        setting["files"].each { |file| attempt(file) { require file } }
        initialize_site if setting["runs_hooks"]
        Registry.close
        Conversion.forget_default_language(Mirror.site.config)
        { config: Drops.settle(Mirror.hash_part("config").take_changes), built_ins: Features.asked_for, **offers }
      end

      # As Bundler does, it also tries "jekyll/name" for "jekyll-name".
      def require_gem(name)
        attempt(name) do
          Features.add_gem(name) unless Features.built_in?(name)
          require name
        rescue LoadError => e
          raise unless e.path == name && $LOAD_PATH.any? { File.file?("#{_1}/#{name.tr("-", "/")}.rb") }

          require name.tr("-", "/")
        end
      end

      private

      def set_up(setting)
        set_up_ruby(setting)
        Jekyll.const_set(:VERSION, setting["version"])
        @folders = setting["folders"]
        Mirror.site = Jekyll::Site.allocate.tap { _1.edgewick_set_up(setting) }
        Files.real_destination = setting["destination"]
      end

      def set_up_ruby(setting)
        ENV.update("JEKYLL_ENV" => setting["environment"], "TZ" => setting["timezone"])
        Dir.chdir(setting["root"])
        return Wasm.adopt_zone(setting["timezone"]) if defined?(Wasm)

        Gem.use_paths(Gem.dir, [*Gem.path, File.expand_path("vendor/bundle/ruby/#{Gem.ruby_api_version}")])
      end

      # A plugin that fails is left out whole.
      def attempt(name)
        Edgewick.ask("loading", plugin: name)
        Registry.tentatively do
          yield
          Patches.check
          true
        end
      rescue Exception => e # rubocop:disable Lint/RescueException -- `exit` and `abort` are a plugin's failures too
        Edgewick.ask("cannot_run", plugin: name, **Failure.describe(e))
      end

      def initialize_site
        Jekyll::Hooks.entries(:site, :after_init).each do |entry|
          attempt(entry.place[:file]) { entry.value.block.call(Mirror.site) }
        end
        Mirror.forget_content
        Mirror.site.edgewick_reset
      end

      def offers
        { tags: tags, filters: Liquid::Strainer.plugin_filters, hooks: hooks, generators: generators,
          conversions: Conversion.plan, own_markdown: Conversion.own_markdown?, changes_all_pages: Export.for_all?,
          commands: Jekyll.autoload?(:Command) ? [] : Jekyll::Command.edgewick_program.describe }
      end

      def tags
        Jekyll::Tags.register_patched
        Registry.entries(:tag).to_h { [_1.value.first, _1] }.map do |name, entry|
          { name: name, is_block: Liquid::Tag.block?(entry.value.last), place: entry.place }
        end
      end

      def hooks
        Registry.entries(:hook).map do |entry|
          is_early = SiteCalls.early_hooks.include?(entry.value.block)
          entry.value.to_h.slice(:owner, :event, :priority).merge(place: entry.place, is_early: is_early)
        end
      end

      def generators
        places = Registry.entries(:class).to_h { [_1.value, _1.place] }
        Jekyll::Generator.edgewick_in_order.map { { name: _1.name, priority: _1.priority, place: places[_1] } }
      end
    end
  end
end
