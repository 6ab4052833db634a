# frozen_string_literal: true

module Edgewick
  # Finds changes to the parts of Jekyll and Liquid whose work the host does. They would have no effect, without a word.
  module Patches
    # A class that can be reopened, and not used.
    module Unusable
      def new(*) = raise(Unsupported, "#{name}, which Edgewick does not have")
      def inherited(_child) = new # rubocop:disable Lint/MissingSuper
    end

    # Plugins can reopen these, so that the change can be seen.
    INSIDES = {
      Jekyll => %i[Cleaner CollectionReader EntryFilter LayoutReader PageReader PostReader Reader Regenerator
                   RelatedPosts],
      Jekyll::Tags => %i[Link PostUrl],
      Liquid => %i[Assign Capture Case Condition For If Include Unless]
    }.freeze

    # What Jekyll would call, and the host does not.
    STEPS = {
      Jekyll::Site => %i[process reset setup read generate render cleanup write site_payload each_site_file],
      Jekyll::Page => %i[render do_layout write],
      Jekyll::Document => %i[read read_content write next_doc previous_doc <=>],
      Jekyll::Collection => %i[read entries filtered_entries],
      Jekyll::StaticFile => %i[write destination],
      Jekyll::Renderer => %i[run render_document render_liquid convert place_in_layouts],
      Jekyll::Excerpt => %i[extract_excerpt output],
      Jekyll::Convertible => %i[do_layout transform render_liquid write],
      Liquid::Template => %i[parse render render!]
    }.freeze

    @reported = Set.new

    class << self
      # Raises for the first new one.
      def check
        inside = INSIDES.flat_map { |owner, names| names.map { owner.const_get(_1) } } + classes_of_built_ins
        STEPS.merge(inside.to_h do
                      [_1, _1.instance_methods(false) + _1.private_instance_methods(false) + prepended(_1)]
                    end)
             .each { |type, names| names.each { check_method(type, _1) } }
      end

      private

      def prepended(type) = type.ancestors.take_while { _1 != type }.flat_map { _1.instance_methods(false) }

      def classes_of_built_ins
        names = Loading.enabled_built_ins.map { Features.constant_of(_1) }.select { Jekyll.constants.include?(_1) }
        names.map { Jekyll.const_get(_1) }.grep(Module).flat_map do |root|
          [root, *root.constants(false).reject { root.autoload?(_1) }.map { root.const_get(_1) }.grep(Class)]
        end
      end

      def check_method(type, name)
        return unless type.method_defined?(name) || type.private_method_defined?(name)

        file, line = type.instance_method(name).source_location
        return unless file && Loading.plugin_file?(file) && !Features.built_in_file?(file) && @reported.add?([file,
                                                                                                              line])

        raise Unsupported, "to change #{type}##{name}, whose work Edgewick does itself", ["#{file}:#{line}"]
      end
    end

    INSIDES.each do |owner, names|
      names.each { owner.const_set(_1, Class.new.extend(Unusable)) }
    end
  end
end
