module Pupcat
  # Things that this build of Ruby would get wrong, or explain badly. Each is an error that no `rescue` hides.
  module Gaps
    module Crypt
      # The C library takes a method that it lacks, such as yescrypt, for DES, and gives `*` for a very long key.
      def crypt(salt)
        hash = super
        Frame.ask('unsupported', 'this method or length of String#crypt') if salt.start_with?('$') && !hash.match?(/\A\$(?:[156]|2[abxy])\$/)
        hash
      end
    end
    String.prepend(Crypt)

    %i[new start fork].each { |name| Thread.define_singleton_method(name) { |*| Frame.ask('unsupported', 'threads') } }
  end
end
