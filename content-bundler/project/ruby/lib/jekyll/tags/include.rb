# frozen_string_literal: true

module Jekyll
  module Tags
    # `{% include %}`, in the steps that plugins replace.
    class IncludeTag < Liquid::Tag
      # A name, and then a text in double quotes, one in single quotes, or a variable.
      VALID_SYNTAX = /([\w-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'|([\w.-]+))/m
      FILE = /\A(?:\{\{.*?\}\}|\S)*/m

      def initialize(tag_name, markup, parse_context)
        super
        @file = markup.strip[FILE]
        rest = markup.strip.delete_prefix(@file).strip
        @params = rest unless rest.empty?
      end

      def render(context)
        file = render_variable(context) || @file
        validate_file_name(file)
        path = locate_include_file(context, file, false) or return
        partial = load_cached_partial(path, context)
        context.stack(@params ? { "include" => parse_params(context) } : {}) { partial.render!(context) }
      end

      def parse_params(context)
        @params.to_s.scan(VALID_SYNTAX).to_h do |name, double, single, variable|
          [name, variable ? context[variable] : double&.gsub('\\"', '"') || single.gsub("\\'", "'")]
        end
      end

      def render_variable(context) = (Liquid::Template.parse(@file).render!(context) if @file.include?("{{"))

      def validate_file_name(file)
        raise ArgumentError, "The name of an include cannot hold \"..\": #{file}" if file.include?("..")
      end

      def tag_includes_dirs(context) = context.registers[:site].includes_load_paths

      def locate_include_file(context, file, safe)
        folders = tag_includes_dirs(context)
        found = folders.map { File.join(_1.to_s, file) }.zip(folders).find { valid_include_file?(*_1, safe) }
        found&.first or raise IOError, "There is no file \"#{file}\" to include in #{folders.join(" or ")}"
      end

      def valid_include_file?(path, _folder, _safe) = File.file?(path)
      def load_cached_partial(path, context) = Liquid::Template.parse(read_file(path, context))
      def read_file(path, context) = File.read(path, **file_read_opts(context))
      def file_read_opts(context) = context.registers[:site].file_read_opts
      def add_include_to_dependency(*); end
    end

    class OptimizedIncludeTag < IncludeTag; end

    # `{% include_relative %}`.
    class IncludeRelativeTag < IncludeTag
      def tag_includes_dirs(context) = [page_path(context)]

      def page_path(context)
        site, page = context.registers.values_at(:site, :page)
        File.dirname(File.join(page["collection"] ? site.collections_path : site.source, page["path"]))
      end
    end
  end
end
