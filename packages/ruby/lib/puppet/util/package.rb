module Puppet::Util
  module Package
    VERSION_PART = /[-.]|\d+|[^-.\d]+/

    # The first part that differs decides: a hyphen is lowest, then a dot, and numbers with a leading zero are text.
    def versioncmp(left, right, ignore_trailing_zeroes = false)
      left, right = [left, right].map { |text| text.sub(/\A[^-]*/) { |release| release.sub(/[.0]+\z/, '') } } if ignore_trailing_zeroes
      parts = left.scan(VERSION_PART).zip(right.scan(VERSION_PART)).find { |ours, theirs| theirs && ours != theirs }
      return left <=> right unless parts

      separator = %w[- .].find { |candidate| parts.include?(candidate) }
      return parts.first == separator ? -1 : 1 if separator

      (parts.all?(/\A[1-9]/) ? parts.map(&:to_i) : parts.map(&:upcase)).reduce(:<=>)
    end
    module_function :versioncmp
  end
end
