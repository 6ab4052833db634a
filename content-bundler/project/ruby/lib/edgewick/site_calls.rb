# frozen_string_literal: true

module Edgewick
  # What the host calls while it reads the site, and when it has rendered it.
  module SiteCalls
    @announced = {}.compare_by_identity

    class << self
      def rendered? = @rendered

      # Runs one of the stages below, and gives what it changed.
      def run(stage:, changes:, time:, **details)
        site.time = time
        Mirror.update(changes)
        Mirror.site.edgewick_forget_terms
        @has_untold_changes = true
        send(stage, **details)
        @has_untold_changes = false
        Mirror.site.edgewick_add_written_pages
        Mirror.take_changes
      end

      # Before a plugin has Liquid rendered. Only the first time in a stage, since the host then packs the site again.
      def tell_changes
        return unless @has_untold_changes

        @has_untold_changes = false
        Edgewick.ask("take_changes", changes: Mirror.take_changes)
      end

      # The `pre_render` hooks that run for all pages before any is rendered. So the pages stay lazy, and each sees
      # what the hooks add to the others' data, as a list of posts does in Jekyll.
      def early_hooks
        @early_hooks ||= Jekyll::Hooks.page_entries(:pre_render).take_while { alone?(_1) }.map { _1.value.block }
      end

      def obsolete(files:) = files.tap { Jekyll::Hooks.trigger(:clean, :on_obsolete, files) }

      def write(**details)
        @rendered = true
        Writing.run(Mirror.site, **details)
      end

      private

      def site = Mirror.site

      def after_reset = trigger(:after_reset)

      def post_read
        site.edgewick_forget_layouts
        site.documents + site.pages if Export.for_all?
        announce
        trigger(:post_read)
      end

      def generate(index:) = Failure.guard do
                               Jekyll::Generator.edgewick_in_order[index].new(site.config).generate(site)
                             end

      def pre_render
        announce
        payload = site.site_payload
        trigger(:pre_render, payload)
        payload.edgewick_keep_in(site.config)
        site.documents + site.pages if Export.for_all?
        run_early_hooks if early_hooks.any?
        Files.write_new_static_files(site)
      end

      def command(name:, args:, options:) = Jekyll::Command.edgewick_program.run([name, *args], options)

      def trigger(event, *args)
        Jekyll::Hooks.blocks(:site, event).each { |hook| Failure.guard { hook.call(site, *args) } }
      end

      # Pages that plugins make run their own `post_init` hooks. These are the ones that the host has made.
      def announce
        return if Jekyll::Hooks.page_entries(:post_init).empty?

        (site.pages + site.documents).each do |item|
          next if @announced[item] || !Mirror.id_of(item)&.positive?

          @announced[item] = true
          Failure.guard { item.edgewick_announce }
        end
      end

      def run_early_hooks
        (site.documents + site.pages).each do |item|
          (item.edgewick_hooks(:pre_render) & early_hooks).each { |hook| Failure.guard { hook.call(item) } }
        end
      end

      # Whether a hook has no use for the payload, and its file has nothing else that runs while the page renders.
      def alone?(entry)
        file = entry.place[:file]
        return false unless file && Loading.site_file?(file) && !entry.value.block.lambda?

        Registry.from(file).all? { _1.kind == :hook && !%i[post_convert post_render].include?(_1.value.event) } &&
          !uses_payload?(entry.value.block, File.read(file))
      end

      def uses_payload?(block, source)
        return true if block.parameters.any? { |kind, _| kind == :rest }

        _, name = block.parameters[1]
        !name.nil? && (name == :_2 || source.scan(/\b#{name}\b/).size > source.scan(/,\s*#{name}\s*\|/).size)
      end
    end
  end
end
