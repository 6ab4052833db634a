# frozen_string_literal: true

module Jekyll
  # Reads further data files, as those of `_data` are read.
  class DataReader
    attr_reader :site, :content

    def initialize(site, **)
      @site = site
      @content = {}
    end

    def read(folder) = content.tap { read_data_to(site.in_source_dir(folder), _1) }

    def read_data_to(folder, data)
      (Dir.glob("*.{yaml,yml,json,csv,tsv}", base: folder) + Dir.glob("*/", base: folder)).each do |name|
        path = File.join(folder, name)
        key = sanitize_filename(File.basename(name, ".*"))
        File.directory?(path) ? read_data_to(path, data[key] = {}) : data[key] = read_data_file(path)
      end
    end

    def read_data_file(path)
      separator = { ".csv" => ",", ".tsv" => "\t" }[File.extname(path).downcase]
      if separator
        CSV.read(path, headers: true, col_sep: separator,
                       encoding: "bom|utf-8").map(&:to_h)
      else
        SafeYAML.load_file(path)
      end
    end

    def sanitize_filename(name) = name.gsub(/[^\w\s-]+/, "").strip.gsub(/\s+/, "_")
  end
end
