# Loads the little that every call needs. The rest of the API is autoloaded.

module Pupcat
  ROOT = File.dirname(__dir__)

  # The channel to the compiler, which reads Frame::MAILBOX and answers in bytes. Nothing else of the `js` extension stays.
  EXCHANGE = JS::Object.instance_method(:to_s).bind(JS.global)
  Object.send(:remove_const, :JS)
end

require_relative 'libraries'
require_relative 'preloaded'
require_relative 'older_ruby'
require_relative 'older_libraries'
# Puppet loads it, and modules rely on that. It only names globals, such as $MATCH, so it cannot be autoloaded.
require 'English'
require_relative 'sandbox'
require_relative 'files'
require_relative 'gaps'
require_relative 'random'
require_relative 'stable_sort'
require_relative 'float_functions'
require_relative 'standin'
require_relative 'frame'
require_relative 'watched_facts'
require_relative 'throws'
require_relative 'copies'
require_relative 'code'
require_relative 'commands'
require_relative '../puppet/core'
require_relative 'patches'
