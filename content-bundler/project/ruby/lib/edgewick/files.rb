# frozen_string_literal: true

module Edgewick
  # Follows what plugins do to files. Except in `edgewick build`, the destination is a folder of the host's that only
  # stands in for the real one, and holds the site's pages only once a plugin looks for them.
  module Files
    READERS = { File => %i[read binread readlines foreach exist? file? size size? stat mtime],
                Dir => %i[glob [] entries children foreach each_child open chdir] }.freeze
    OTHERS = { File => %i[directory?], Dir => %i[mkdir exist?] }.freeze
    WRITING_FLAGS = File::WRONLY | File::RDWR

    @written = Set.new
    @ever_written = Set.new

    class << self
      # The real destination, and what to call before the stand-in is read.
      attr_accessor :real_destination, :before_reading

      def take_written = (@written.to_a.tap { @written.clear } if @written.any?)

      def write_new_static_files(site)
        return if @checked == (@checked = [Mirror.size_of("static_files"), site.dest])

        @copied ||= Set.new.compare_by_identity
        Mirror.added_to("static_files").each { |file| Failure.guard { file.write(site.dest) } if @copied.add?(file) }
      end

      # Where a path leads: one that spells out the real destination means its stand-in.
      def resolve(path, use = nil)
        return path unless @real_destination && (path.is_a?(String) || path.respond_to?(:to_path))

        full = File.expand_path(path)
        destination = Mirror.site.dest
        path = full = destination + full.delete_prefix(@real_destination) if inside?(@real_destination, full)
        note(full, use, inside?(destination, full))
        path
      end

      # The words of a program that is about to run. It may read all of the destination, under its real name too.
      def for_program(words)
        Edgewick.ask("alive")
        return words unless @before_reading

        @before_reading.call
        name = @real_destination.delete_prefix("#{Dir.pwd}/")
        mention = %r{(?<![\w/.-])(?:\./)?#{Regexp.escape(name)}(?![\w.-])}
        words.map do |word|
          if word.is_a?(String) && name.start_with?("_")
            word.gsub(mention) do
              Mirror.site.dest
            end
          else
            word
          end
        end
      end

      def use_of(mode, options)
        mode ||= options[:mode]
        writes = mode.is_a?(Integer) ? mode.anybits?(WRITING_FLAGS) : mode.to_s.start_with?("w", "a", "r+")
        return :read unless writes

        mode.to_s.start_with?("a", "r+") ? :change : :write
      end

      def watch(owner, name, use = nil)
        owner.singleton_class.prepend(Module.new do
          define_method(name) do |*args, **options, &block|
            own_use = use == :by_mode ? Files.use_of(args[1], options) : use
            args[0] = Files.resolve(args[0], own_use) if args.any?
            args[1] = Files.resolve(args[1], :write) if name == :rename
            options[:base] &&= Files.resolve(options[:base], own_use)
            super(*args, **options, &block)
          end
        end)
      end

      private

      def inside?(folder, path) = path == folder || path.start_with?("#{folder}/")

      def note(path, use, is_in_destination)
        @before_reading&.call if is_in_destination && %i[read change].include?(use) && !@ever_written.include?(path)
        return unless %i[write change].include?(use)

        @ever_written << path
        @written << path unless is_in_destination
      end
    end

    READERS.each { |owner, names| names.each { watch(owner, _1, :read) } }
    OTHERS.each { |owner, names| names.each { watch(owner, _1) } }
    %i[write binwrite].each { watch(File, _1, :write) }
    %i[delete unlink rename].each { watch(File, _1, :change) }
    %i[open new].each { watch(File, _1, :by_mode) }

    # The ways in which plugins run programs.
    module Programs
      private

      def `(command) = super(*Files.for_program([command]))
      def system(*words, **options) = super(*Files.for_program(words), **options)
      def spawn(*words, **options) = super(*Files.for_program(words), **options)
    end

    Object.prepend(Programs)
  end
end
