module Puppet
  module Util
    Puppet.autoload_api self, 'util/package' => :Package, 'util/symbolic_file_mode' => :SymbolicFileMode,
                              'util/helpers' => %i[Backups Checksums Diff Errors Execution Json Log Logging Platform SELinux
                                                   TagSet Toolkit Warnings Yaml]

    SLASH = %r{[\\/]}
    NAME = %r{[^\\/]+}
    ABSOLUTE_PATHS = {
      posix: %r{^/},
      windows: /^(?:[a-z]:#{SLASH}|#{SLASH}{2}#{NAME}#{SLASH}#{NAME})/i
    }.freeze

    module_function

    def absolute_path?(path, platform = nil)
      pattern = ABSOLUTE_PATHS.fetch(platform || Pupcat::Agent.platform) { raise DevError, "unknown platform #{platform} in absolute_path" }
      path.is_a?(String) && pattern.match?(path)
    end

    def deterministic_rand_int(seed, max) = Random.new(seed).rand(max)
    def deterministic_rand(seed, max) = deterministic_rand_int(seed, max).to_s
    def symbolizehash(hash) = hash.transform_keys { |key| key.respond_to?(:to_sym) ? key.to_sym : key }
    def which(program) = Pupcat::Sandbox.refuse_program([program])
    def create_erb(text) = ERB.new(text, trim_mode: '-')
    def uri_unescape(text) = URI::DEFAULT_PARSER.unescape(text)
    def uri_query_encode(text) = ERB::Util.url_encode(text)

    def uri_encode(text, options = {})
      rest, fragment = options[:allow_fragment] ? text.split('#', 2) : text
      path, query = rest.to_s.split('?', 2)
      query &&= query.gsub(/[^&]+/) { |pair| pair.split('=', 2).map { |part| uri_query_encode(part) }.join('=') }
      [[URI::DEFAULT_PARSER.escape(path.to_s), *query].join('?'), *fragment].join('#')
    end

    def benchmark(*) = yield

    def withenv(variables, *)
      saved = ENV.to_h
      ENV.update(variables.to_h { |name, value| [name.to_s, value] })
      yield
    ensure
      ENV.replace(saved)
    end
  end
end
