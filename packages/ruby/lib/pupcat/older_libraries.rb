module Pupcat
  # Puts back what the libraries of Ruby 3.1, which Puppet Server runs, did otherwise than those of this Ruby.
  module OlderLibraries
    module_function

    def adjust(library)
      send(library) if %w[erb psych uri].include?(library)
    end

    def erb
      ERB::Util.module_eval do
        def url_encode(value) = CGI.escapeURIComponent(value.to_s).b
        alias_method :u, :url_encode
        module_function :url_encode, :u
      end
    end

    def psych
      Psych.send(:remove_const, :VERSION)
      Psych.const_set(:VERSION, '4.0.3'.freeze)
      Psych::Visitors::ToRuby.prepend(PsychAliases)
      Psych::Visitors::NoAliasRuby.prepend(PsychAliases)
    end

    def uri = URI::RFC3986_Parser.prepend(EmptyHosts)

    # `unix:///run/x` has no host, and not an empty one.
    module EmptyHosts
      def split(text)
        super.tap { |parts| parts[2] = nil if parts[2] == '' }
      end
    end

    module PsychAliases
      def visit_Psych_Nodes_Alias(node)
        super
      rescue Psych::BadAlias
        raise Psych::BadAlias, "Unknown alias: #{node.anchor}"
      end
    end
  end
end
