# frozen_string_literal: true

module Jekyll
  # Jekyll's filters, for plugins to include.
  module Filters
    extend Liquid::HostFilters

    { URLFilters: %w[absolute_url relative_url strip_index],
      GroupingFilters: %w[group_by group_by_exp],
      DateFilters: %w[date_to_string date_to_long_string date_to_xmlschema date_to_rfc822] }.each do |name, filters|
      include const_set(name, Module.new.extend(Liquid::HostFilters).tap { _1.host_filters(filters) })
    end

    # Classes that include it call these too.
    module URLFilters
      private

      def ensure_leading_slash(path) = path.nil? || path.empty? || path.start_with?("/") ? path : "/#{path}"
      def sanitized_baseurl = Edgewick::Mirror.site.config["baseurl"].to_s.chomp("/")
    end

    host_filters %w[
      array_to_sentence_string cgi_escape find find_exp jsonify markdownify normalize_whitespace number_of_words pop
      push sample sassify scssify shift slugify smartify sort to_integer unshift uri_escape where where_exp xml_escape
    ]

    private

    def time(input)
      Liquid::Utils.to_date(input)&.to_time&.getlocal or raise Errors::InvalidDateError,
                                                               "#{input.inspect} is not a date"
    end
  end
end
