# frozen_string_literal: true

module Edgewick
  # What the host calls while a page renders.
  module RenderCalls
    class << self
      def tag(render:, name:, markup:, line:, body: nil)
        during(render) do |state|
          tokens = Liquid::Tokenizer.new(body ? "#{body["text"]}{% end#{name} %}" : "", body&.fetch("line"))
          tag = Liquid::Template.tags[name].parse(name, markup, tokens, Liquid::ParseContext.new(line_number: line))
          state.context.in_new_call { tag.render_to_output_buffer(state.context, +"") }
        end
      end

      # Gives the result, and the input if the filter has changed that in place.
      def filter(render:, name:, args:)
        input = args.first if args.first.is_a?(Hash) || args.first.is_a?(Array)
        before = Tracked.fingerprint(input)
        during(render) do |state|
          result = state.context.in_new_call { state.context.invoke(name, *args.map { Liquid.to_liquid(_1) }) }
          [result, (input unless before == Tracked.fingerprint(input))]
        end
      end

      def hook(render:, event:)
        during(render) do |state|
          payload = event == "pre_render" ? [state.context.environments.first] : []
          state.context.in_new_call do
            state.item.edgewick_hooks(event.to_sym).each do |hook|
              Failure.guard { hook.call(state.item, *payload) } unless SiteCalls.early_hooks.include?(hook)
            end
          end
          nil
        end
      end

      def convert(render:, content:, extension:)
        during(render) { Conversion.run(content, extension) }
      end

      def markdown(render:, content:)
        during(render) { Mirror.site.find_converter_instance(Jekyll::Converters::Markdown).convert(content) }
      end

      def drop(render:, id:, key:)
        during(render) do |state|
          drop = Wire.drops[id]
          drop.context = state.context if drop.respond_to?(:context=)
          state.context.in_new_call { drop[key] }
        end
      end

      private

      def during(render, &block)
        Render.during(**render.transform_keys(&:to_sym), &block).tap { Files.write_new_static_files(Mirror.site) }
      end
    end
  end
end
