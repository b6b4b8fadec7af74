# Ruby cannot jump over the compiler's own frames. So a `throw` whose `catch` lies beyond them goes through the compiler.
module Kernel
  alias pupcat_catch catch
  alias pupcat_throw throw

  def catch(tag = Object.new, &block)
    tags = Pupcat::Frame.current&.tags&.push(tag)
    pupcat_catch(tag, &block)
  ensure
    tags&.pop
  end

  def throw(tag, value = nil)
    frame = Pupcat::Frame.current
    frame.throw_out(tag, value) if frame && !frame.catches?(tag) && frame.caught_outside?(tag)
    pupcat_throw(tag, value)
  end

  module_function :catch, :throw, :pupcat_catch, :pupcat_throw
end
