module Pupcat
  # Puppet's Rubies keep items that compare equal in their order, and rendered files show it. This build's C library does not.
  module StableSort
    SORT = Array.instance_method(:sort)

    def self.order(items, keys)
      indexes = SORT.bind_call(Array.new(items.size) { |index| index }) do |left, right|
        next -compare(keys[right], keys[left]) { |a, b| yield a, b } if left > right

        compare(keys[left], keys[right]) { |a, b| yield a, b }
      end
      indexes.map { |index| items[index] }
    end

    # The earlier of two items comes first unless it is greater.
    def self.compare(earlier, later)
      order = yield(earlier, later) or raise ArgumentError, "comparison of #{earlier.class} with #{later.class} failed"
      order > 0 ? 1 : -1
    end

    module Items
      def sort(&compare) = compare ? to_a.then { |items| StableSort.order(items, items, &compare) } : super

      def sort_by(&key)
        return super unless key

        items = to_a
        StableSort.order(items, items.map(&key)) { |left, right| left <=> right }
      end
    end

    module Lists
      def sort(&compare) = compare ? StableSort.order(self, self, &compare) : super
      def sort!(&compare) = compare ? replace(sort(&compare)) : super
      def sort_by!(&key) = key ? replace(sort_by(&key)) : super
    end

    Enumerable.prepend(Items)
    Array.prepend(Lists)
  end
end
