# This build of OpenSSL has no TLS. This is enough for code to prepare a connection, which is then refused.
module OpenSSL::SSL
  class SSLError < OpenSSL::OpenSSLError; end

  VERIFY_NONE = 0
  VERIFY_PEER = 1
  VERIFY_FAIL_IF_NO_PEER_CERT = 2
  VERIFY_CLIENT_ONCE = 4

  # Options and protocol versions matter only to a connection.
  def self.const_missing(name) = name.match?(/\AOP_|_VERSION\z/) ? 0 : super

  class SSLContext
    DEFAULT_PARAMS = { verify_mode: VERIFY_PEER, options: 0 }.dup

    attr_accessor :ca_file, :ca_path, :cert, :cert_store, :ciphers, :extra_chain_cert, :key, :max_version, :min_version,
                  :options, :ssl_version, :timeout, :verify_callback, :verify_depth, :verify_hostname, :verify_mode

    def initialize(*)
      @options = 0
    end

    def set_params(params = {}) = DEFAULT_PARAMS.merge(params)
  end

  class SSLSocket
    def self.new(*) = Pupcat::Sandbox.refuse('use the network')
    def self.open(*) = new
  end
end
