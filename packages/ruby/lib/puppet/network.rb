# Puppet's own clients. Code may name them, and is refused when it sends a request.
module Puppet
  module HTTP
    class HTTPError < Puppet::Error; end
    %i[ConnectionError ProtocolError ResponseError RouteError].each { |name| const_set(name, Class.new(HTTPError)) }

    class Client
      %i[connect create_session delete get head post put].each do |name|
        define_method(name) { |*| Pupcat::Sandbox.refuse('use the network') }
      end
    end
  end

  module Network
    module HttpPool
      %i[connection http_instance http_ssl_instance].each do |name|
        define_singleton_method(name) { |*| Pupcat::Sandbox.refuse('use the network') }
      end
    end
  end
end
