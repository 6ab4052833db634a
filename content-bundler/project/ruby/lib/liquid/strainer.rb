# frozen_string_literal: true

module Liquid
  # Gives a module methods that run the host's own filters.
  module HostFilters
    def self.names = @names ||= []

    def host_filters(names)
      HostFilters.names.concat(names.map(&:to_sym))
      names.each do |name|
        define_method(name) { |*args| Edgewick.ask("filter", name: name, args: args) }
      end
    end
  end

  # Liquid's filters.
  module StandardFilters
    extend HostFilters

    host_filters %w[
      abs append at_least at_most capitalize ceil compact concat date default divided_by downcase escape escape_once
      first floor join last lstrip map minus modulo newline_to_br plus prepend remove remove_first replace
      replace_first reverse round rstrip size slice sort sort_natural split strip strip_html strip_newlines times
      truncate truncatewords uniq upcase url_decode url_encode where
    ]
    alias h escape
  end

  # The object that filters are methods of.
  class Strainer
    class << self
      def for(context) = with_all_filters.new(context)

      # Those that plugins have registered, or replaced in Liquid's and Jekyll's own modules.
      def plugin_filters
        names = HostFilters.names | Edgewick::Registry.values(:filter).flat_map(&:public_instance_methods)
        names.select { Edgewick.foreign?(with_all_filters.instance_method(_1)) }.to_h do |name|
          file, line = with_all_filters.instance_method(name).source_location
          [name, { file: file, line: line }]
        end
      end

      private

      def with_all_filters
        modules = [StandardFilters, Jekyll::Filters, *Edgewick::Registry.values(:filter)]
        (@classes ||= {})[modules] ||= Class.new(Strainer) { modules.each { include _1 } }
      end
    end

    def initialize(context) = @context = context
  end
end
