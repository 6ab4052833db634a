# frozen_string_literal: true

module Edgewick
  # Values on the pipe. What JSON has no form for is an object with a "$". The other end is wire.ts.
  module Wire
    # JavaScript would move the keys that look like numbers to the front.
    AWKWARD_KEY = /\A(?:\d+|\$|__proto__)\z/
    LARGEST_EXACT = 2**53
    DEEPEST = 200

    @drops = []

    class << self
      # The drops that templates hold, by id.
      attr_reader :drops

      def encode(value, depth = 0)
        raise ArgumentError, "A value holds itself, or is nested too deeply" if depth > DEEPEST

        case value
        when String, Symbol then text(value.to_s)
        when nil, true, false then value
        when Hash then encode_hash(value, depth)
        when Array, Set, Range then value.map { encode(_1, depth + 1) }
        when Numeric then encode_number(value)
        when Time, Date then encode_time(value)
        else encode_object(value, depth)
        end
      end

      def decode(value)
        case value
        when Array then value.map! { decode(_1) }
        when Hash then value.key?("$") ? decode_tagged(value) : value.transform_values! { decode(_1) }
        else value
        end
      end

      private

      def text(string)
        return string if string.encoding == Encoding::UTF_8 && string.valid_encoding?
        return string.dup.force_encoding("UTF-8").scrub if [Encoding::BINARY,
                                                            Encoding::US_ASCII].include?(string.encoding)

        string.scrub.encode("UTF-8", undef: :replace)
      end

      def encode_hash(hash, depth)
        entries = hash.to_a.map! { |key, item| [encode(key, depth + 1), encode(item, depth + 1)] }
        plain = entries.count { |key, _| !key.is_a?(String) || AWKWARD_KEY.match?(key) }.zero?
        plain ? entries.to_h : { "$" => "hash", "entries" => entries }
      end

      def encode_number(number)
        return { "$" => "float", "text" => number.to_f.to_s } unless number.is_a?(Integer)

        number.abs < LARGEST_EXACT ? number : { "$" => "integer", "text" => number.to_s }
      end

      def encode_time(value)
        is_date = value.instance_of?(Date)
        time = is_date ? Time.utc(value.year, value.month, value.day) : value.to_time
        kind = time.utc? ? "utc" : "fixed"
        { "$" => "time", "epoch" => (time.to_r * 1000).floor, "offset" => time.utc_offset / 60,
          "kind" => is_date ? "date" : kind }
      end

      def encode_object(object, depth)
        id = Mirror.id_of(object.is_a?(Jekyll::Drops::DocumentDrop) ? object.document : object)
        return { "$" => "item", "id" => id } if id

        value = object.respond_to?(:to_liquid) ? object.to_liquid : object.to_s
        return { "$" => "site" } if value.is_a?(Jekyll::Drops::SiteDrop)
        return encode(value, depth + 1) unless value.equal?(object)
        return encode(Drops.items(value), depth + 1) if Drops.list?(value)

        { "$" => "drop", "id" => @drops.push(value).size - 1, "keys" => Drops.keys(value),
          "text" => text(String(value.to_s)) }
      end

      def decode_tagged(value)
        case value["$"]
        when "item" then Mirror.item(value["id"])
        when "time" then decode_time(value)
        when "hash" then decode(value["entries"]).to_h
        when "float" then decode_float(value["text"])
        when "integer" then value["text"].to_i
        when "site" then Mirror.site.to_liquid
        when "drop" then @drops[value["id"]]
        end
      end

      def decode_float(text)
        { "NaN" => Float::NAN, "Infinity" => Float::INFINITY, "-Infinity" => -Float::INFINITY }.fetch(text) do
          text.to_f
        end
      end

      def decode_time(value)
        seconds = Rational(value["epoch"], 1000)
        case value["kind"]
        when "local" then Time.at(seconds)
        when "utc" then Time.at(seconds).utc
        when "date" then Time.at(seconds).utc.to_date
        else Time.at(seconds, in: value["offset"] * 60)
        end
      end
    end
  end
end
