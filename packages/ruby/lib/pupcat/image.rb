# Runs once, when pupcat is built. Every node starts from a copy of the memory that this leaves.
require_relative 'boot'

# Only libraries that Puppet has loaded belong here: modules can tell.
%w[base64 cgi date digest digest/md5 digest/sha1 digest/sha2 erb fileutils forwardable ipaddr json openssl ostruct pathname
   rubygems securerandom set stringio strscan time uri yaml].each { |library| require library }
OpenSSL.autoload(:SSL, "#{Pupcat::ROOT}/standins/ssl")
require_relative 'yaml_memo'

[Pupcat, Puppet, Puppet::Parser, Puppet::Pops, Puppet::Util].each do |owner|
  owner.constants.each { |name| owner.const_get(name) }
end

# The collector's settings came through the environment, which modules must find empty.
ENV.clear

# What survives three collections is old, and the quick collections pass it by.
3.times { GC.start }
