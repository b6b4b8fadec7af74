module Pupcat
  # Decides what `require` loads: our stand-ins, the standard library, or a module's own file.
  module Libraries
    STANDINS = %w[concurrent deep_merge deep_merge/core etc facter hiera hocon pson resolv rubygems semantic_puppet socket timeout].freeze
    # Gems whose stand-in is one file.
    PART_OF_STANDIN = %r{\A(concurrent|hocon|semantic_puppet)/}
    # Features that need no file here: Puppet's own are autoloaded, and the others only extend IO.
    PROVIDED = %r{\A(?:(?:puppet|facter|hiera)(?:/|\z)|puppet_x\z|io/(?:console|wait|nonblock)\z)}
    # Loading one of these first would autoload its library halfway through.
    PART_OF_AUTOLOADED = %r{\A(cgi|digest|erb|json|openssl|psych|uri|yaml)/}
    # Libraries that come with Ruby, but as gems.
    BUNDLED_GEM = %r{\A(rexml|matrix|prime|net/ftp|net/pop|net/smtp)(?:/|\z)}
    HIDDEN = %r{\Ajs(?:\.so\z|/|\z)}

    class << self
      def require(feature, &load)
        name = File.path(feature).delete_suffix('.rb')
        raise missing(name) if HIDDEN.match?(name)

        Kernel.require(name[PART_OF_AUTOLOADED, 1]) if !loading? && PART_OF_AUTOLOADED.match?(name)
        add_bundled_gem(name[BUNDLED_GEM, 1]) if BUNDLED_GEM.match?(name)
        return inside_library { load.call(standin(name)) } if standin(name)
        return inside_library { load.call(feature).tap { |loaded| OlderLibraries.adjust(name) if loaded } } if shipped?(name)

        require_from_module(feature, name, &load)
      end

      def searching_modules? = @searching_modules
      def loading? = @inside_library

      def standin(name) = (name[PART_OF_STANDIN, 1] || name.delete_suffix('.so')).then { |base| "#{ROOT}/standins/#{base}.rb" if STANDINS.include?(base) }

      # Puppet loads a type's providers with it, and these often put their module on the load path.
      def searching_modules
        outer = @searching_modules
        @searching_modules = true
        yield
      ensure
        @searching_modules = outer
      end

      private

      def add_bundled_gem(name)
        $LOAD_PATH.concat(Dir["/usr/local/lib/ruby/gems/*/gems/#{name.tr('/', '-')}-*/lib"] - $LOAD_PATH)
      end

      def shipped?(name)
        return name.start_with?("#{ROOT}/") if name.start_with?('/')

        !PROVIDED.match?(name) && $LOAD_PATH.resolve_feature_path(name)&.last&.match?(%r{\A(?:/usr/local/lib/ruby/|[^/])})
      end

      def inside_library
        outer = @inside_library
        @inside_library = true
        yield
      ensure
        @inside_library = outer
      end

      def require_from_module(feature, name, &load)
        return load.call(feature) if name.start_with?('/', '.') || $LOAD_PATH.resolve_feature_path(name)

        found = Frame.ask('find_library', name) if Frame.node?
        return load.call(found) if found && (@searching_modules || Frame.ask('has_module_libs'))
        return false if !found && PROVIDED.match?(name)

        load.call(feature)
      end

      def missing(name)
        LoadError.new("cannot load such file -- #{name}")
      end
    end
  end
end

module Kernel
  load_feature = instance_method(:require)
  define_method(:require) { |feature| Pupcat::Libraries.require(feature) { |file| load_feature.bind_call(TOPLEVEL_BINDING.receiver, file) } }
  module_function :require
end
