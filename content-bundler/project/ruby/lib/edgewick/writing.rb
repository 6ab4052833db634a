# frozen_string_literal: true

module Edgewick
  # The last stage: the hooks that follow the rendering of the whole site. Pages are rendered for them only on demand.
  module Writing
    @texts = {}.compare_by_identity
    @outputs = {}.compare_by_identity

    class << self
      # `destination` is the real one, with the site in it, or nil.
      def run(site, destination:)
        site.dest = site.config["destination"] = destination if destination
        Files.before_reading = method(:fill_destination) unless destination
        Mirror.items.each(&:edgewick_forget_output)
        trigger(Jekyll::Hooks.blocks(:site, :post_render), site, site.site_payload)
        write_changed_outputs(site)
        Files.write_new_static_files(site)
        announce(site) if Jekyll::Hooks.page_entries(:post_write).any?
        trigger(Jekyll::Hooks.blocks(:site, :post_write), site)
        Files.write_new_static_files(site)
      ensure
        Files.before_reading = nil
      end

      # The converted "content", or the "output". The block gives an output that a plugin has set.
      def text_of(item, name)
        own = yield if name == "output"
        return own if own

        texts = @texts[item] ||= {}
        texts.fetch(name) do
          texts[name] = Edgewick.ask("text", item: item, name: name)
          @outputs[item] = texts[name].dup if name == "output"
          texts[name]
        end
      end

      private

      def fill_destination
        Edgewick.ask("fill_destination") unless @filled
        @filled = true
      end

      def trigger(hooks, *args) = hooks.each { |hook| Failure.guard { hook.call(*args) } }

      def announce(site)
        (site.pages + site.docs_to_write).each { trigger(_1.edgewick_hooks(:post_write), _1) }
      end

      def write_changed_outputs(site)
        Mirror.items.grep_v(Jekyll::StaticFile).each do |item|
          output = item.instance_variable_get(:@output) || @texts.dig(item, "output")
          item.edgewick_write(site.dest, output) if output && output != @outputs[item] && item.write?
        end
      end
    end
  end
end
