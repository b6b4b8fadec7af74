# Mocha's words for the same mocks.
module Pupcat::Spec::Mocks
  class Receive
    alias returns and_return
    alias raises and_raise
    alias yields and_yield
    def at_least_once = at_least(1)
    def at_most_once = at_most(1)
    def times(count = nil) = count ? exactly(count) : self
  end

  module Methods
    alias mock double
    alias stub_everything spy
    alias any_parameters any_args
    def regexp_matches(pattern) = pattern
    def is_a(kind) = kind
  end
end

module Kernel
  alias stubs stub
  alias expects should_receive
end
