module Pupcat
  # Makes all that is left to chance follow from Random.urandom, in the way that the direct engine has too.
  module Chance
    ALPHANUMERIC = [*'A'..'Z', *'a'..'z', *'0'..'9'].freeze

    def self.seed = Random.urandom(16).unpack1('H*').hex

    class << self
      # What the node has done that `used` cannot see afterwards.
      attr_accessor :told_seed, :read_timer

      def start(seed)
        srand(@first_seed = seed)
        self.told_seed = false
      end

      # Whether the node has used the numbers of its seed, and a clock that cannot be fixed. It uses one up.
      def used = [told_seed || Random.rand(2**62) != Random.new(@first_seed).rand(2**62), read_timer == true]
    end

    # Ruby 3.1 takes the 33rd bit of a seed of that length for a marker, and drops it.
    def self.older(seed) = seed.is_a?(Integer) && seed.abs >> 32 == 1 ? seed.abs - 2**32 : seed

    # A library that tries the random source as it loads must not use up the node's numbers.
    module Source
      def urandom(size)
        bytes = super
        Frame.node? && !Libraries.loading? ? Frame.ask('random_bytes', bytes.size).pack('C*') : bytes
      end
    end

    module Reseeding
      def srand(seed = Chance.seed) = super(Chance.older(seed)).tap { Chance.told_seed = true }
    end

    module FirstSeed
      def seed = super.tap { Chance.told_seed = true }
    end

    # Ruby reads these clocks for itself too, so the system call does not tell.
    module Timers
      def clock_gettime(clock, *) = super.tap { Chance.read_timer ||= clock != Process::CLOCK_REALTIME }
      def times = super.tap { Chance.read_timer = true }
    end

    module Generators
      STARTED = Random.new(0)

      # A new generator would first seed itself from the system's clock and numbers, which counts as using them.
      def initialize(seed = Chance.seed)
        initialize_copy(STARTED) if instance_of?(Random)
        super(Chance.older(seed))
      end
    end

    # These use up a number of bytes that depends on the build of Ruby.
    module SecureNumbers
      def random_number(*limit) = pupcat_generator? ? super : Random.new.random_number(*limit)

      def alphanumeric(length = nil)
        return super if pupcat_generator?

        generator = Random.new
        Array.new(length || 16) { ALPHANUMERIC[generator.rand(ALPHANUMERIC.size)] }.join.force_encoding(Encoding::UTF_8)
      end

      private def pupcat_generator? = Random === self || equal?(Random)
    end

    Random.prepend(Generators)
    Random.singleton_class.prepend(Source, FirstSeed)
    Process.singleton_class.prepend(Timers)
    Random::Formatter.prepend(SecureNumbers)
    [Random, Kernel].each { |owner| owner.singleton_class.prepend(Reseeding) }
    Random.define_singleton_method(:new_seed) { Chance.seed }
  end
end

module Kernel
  private def srand(*seed) = Random.srand(*seed)
end
