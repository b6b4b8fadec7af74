# CRuby for WebAssembly has no `socket`. This is enough for ipaddr, resolv and net/http to load and to parse addresses.
class SocketError < StandardError; end

class BasicSocket < IO
  def self.new(*) = Pupcat::Sandbox.refuse('use the network')
  def self.open(*) = new
end

class IPSocket < BasicSocket
  def self.getaddress(host) = host.to_s.match?(/\A(?:[\d.]+|[\h.]*:[\h:.]*)\z/) ? host.to_s : new
end

class TCPSocket < IPSocket; end
class TCPServer < TCPSocket; end

class UDPSocket < IPSocket
  # resolv-replace wraps these.
  %i[bind connect send].each { |name| define_method(name) { |*| UDPSocket.new } }
end

class UNIXSocket < BasicSocket; end

class Socket < BasicSocket
  module Constants
    AF_UNSPEC = PF_UNSPEC = 0
    AF_UNIX = PF_UNIX = SOCK_STREAM = TCP_NODELAY = 1
    AF_INET = PF_INET = SOCK_DGRAM = 2
    AF_INET6 = PF_INET6 = 10
    IPPROTO_TCP = 6
    IPPROTO_UDP = 17
    AI_PASSIVE = NI_NUMERICHOST = SOL_SOCKET = 1
    AI_CANONNAME = SO_REUSEADDR = 2
    AI_NUMERICHOST = 4
    NI_NAMEREQD = 8
    AI_ADDRCONFIG = 32
  end
  include Constants

  def self.do_not_reverse_lookup=(_); end

  %i[getaddrinfo gethostbyaddr gethostbyname gethostname getnameinfo getservbyname getifaddrs ip_address_list tcp].each do |name|
    define_singleton_method(name) { |*| new }
  end
end

class Addrinfo
  %i[new getaddrinfo ip tcp udp foreach].each { |name| define_singleton_method(name) { |*| Socket.new } }
end
