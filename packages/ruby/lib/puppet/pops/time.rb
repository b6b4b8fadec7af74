module Puppet::Pops
  module Time
    NSECS_PER_SEC = 1_000_000_000

    class TimeData < Numeric
      attr_reader :nsecs

      def self.parse(*args) = Types::TypeParser.parse(name[/\w+\z/]).create(*args)

      def initialize(nsecs)
        super()
        @nsecs = nsecs
      end

      def to_i = nsecs / NSECS_PER_SEC
      alias to_int to_i
      def to_r = Rational(nsecs, NSECS_PER_SEC)
      def to_f = nsecs.fdiv(NSECS_PER_SEC)
      def <=>(other) = (to_r <=> other.to_r if other.is_a?(Numeric))
      def ==(other) = other.instance_of?(self.class) && other.nsecs == nsecs
      alias eql? ==
      def hash = nsecs.hash
      def +(other) = (other.is_a?(Timestamp) ? Timestamp : self.class).new(nsecs + nanoseconds_of(other))
      def -(other) = (other.is_a?(Timestamp) ? Timespan : self.class).new(nsecs - nanoseconds_of(other))
      def format(pattern, zone = nil) = Pupcat::Frame.ask('strftime', self, pattern, zone)
      def to_s = Pupcat::Frame.ask('to_s', self)
      alias inspect to_s
      def pupcat_legacy_value = to_s

      private

      def nanoseconds_of(amount) = (amount.to_r * NSECS_PER_SEC).to_i
    end

    class Timestamp < TimeData
      def self.now = from_time(::Time.now)
      def self.from_time(time) = new((time.to_r * NSECS_PER_SEC).to_i)

      def to_time = ::Time.at(to_r).utc
      def pupcat_description = ['timestamp', nsecs]
    end

    class Timespan < TimeData
      # Each unit's nanoseconds, and how many of it make the next.
      UNITS = {
        days: [86_400 * NSECS_PER_SEC, nil], hours: [3600 * NSECS_PER_SEC, 24], minutes: [60 * NSECS_PER_SEC, 60],
        seconds: [NSECS_PER_SEC, 60], milliseconds: [1_000_000, 1000], nanoseconds: [1, NSECS_PER_SEC]
      }.freeze

      UNITS.each do |unit, (size, wrap)|
        define_method("total_#{unit}") { nsecs / size }
        define_method(unit) { wrap ? nsecs / size % wrap : nsecs / size }
      end

      def *(other) = Timespan.new((nsecs * other).to_i)
      def /(other) = other.is_a?(Timespan) ? nsecs.fdiv(other.nsecs) : Timespan.new(nsecs.div(other))
      def -@ = Timespan.new(-nsecs)
      def pupcat_description = ['timespan', nsecs]
    end
  end
end
