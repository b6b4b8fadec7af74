# Puppet Server runs Ruby 3.1. These are the things that 3.2 removed, and that modules still use.
Fixnum = Bignum = Integer
Random::DEFAULT = Random

def File.exists?(path) = exist?(path)
def Dir.exists?(path) = exist?(path)

module Kernel
  def =~(_other) = nil
  def taint = self
  def untaint = self
  def tainted? = false
end

# Ruby 3.1 shows DEL as it does other control characters.
String.prepend(Module.new do
  def inspect
    return super unless encoding == Encoding::UTF_8 && b.include?("\x7F")

    super.gsub(/\\(?:x7F|.)/) { |escape| escape == '\x7F' ? '\u007F' : escape }
  end
end)
