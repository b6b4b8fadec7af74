# The real one needs threads. Nothing here can block, and the compiler limits each node's time.
module Timeout
  class Error < RuntimeError; end

  def timeout(seconds, *) = yield(seconds)
  module_function :timeout
end
