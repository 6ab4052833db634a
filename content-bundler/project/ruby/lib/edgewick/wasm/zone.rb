# frozen_string_literal: true

module Edgewick
  module Wasm
    # The site's time zone. This Ruby has no database of zones, so the host gives the offsets.
    class Zone
      # No zone changes its offset in between.
      STEP = 15 * 60

      # Makes it the zone of local times.
      def self.adopt(name)
        Time.singleton_class.prepend(Constructors)
        Time.prepend(Conversions)
        File.singleton_class.prepend(FileTimes)
        @site = new(name)
      end

      class << self
        attr_reader :site
      end

      attr_reader :name

      def initialize(name)
        @name = name
        @known = {}
      end

      def utc_to_local(time) = time + offset(time.to_i)

      def local_to_utc(time) = time - offset(time.to_i - offset(time.to_i))

      def abbr(time) = facts(local_to_utc(time).to_i)["abbreviation"]

      private

      def offset(seconds) = facts(seconds)["offset"] * 60

      def facts(seconds) = @known[seconds / STEP] ||= Edgewick.ask("zone", seconds: seconds)

      # A time with no zone of its own is in the site's.
      module Constructors
        def now(**options) = super(in: options[:in] || Zone.site)
        def at(*args, **options) = args.first.is_a?(Time) ? super : super(*args, in: options[:in] || Zone.site)

        def new(*args, **options)
          args.size > 6 || options[:in] ? super : super(*args, **options, in: Zone.site)
        end

        def local(*args)
          time = utc(*args)
          new(time.year, time.month, time.day, time.hour, time.min, time.sec + time.subsec, Zone.site)
        end

        alias mktime local
      end

      # To local time.
      module Conversions
        def localtime(zone = nil) = super(zone || Zone.site)
        def getlocal(zone = nil) = super(zone || Zone.site)
      end

      # Files' times are local.
      module FileTimes
        %i[mtime ctime atime].each { |name| define_method(name) { |path| super(path).localtime } }
      end
    end
  end
end
