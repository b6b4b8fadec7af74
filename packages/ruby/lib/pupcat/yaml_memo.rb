module Pupcat
  # Psych is slow here, and every node parses the same files. So a text is parsed once, by src/cruby/precompiler.ts, and
  # each use gets a copy. Anything unusual, errors included, is left to the node's own Psych.
  module YamlMemo
    SHORTEST = 200
    OPTIONS = %i[permitted_classes aliases filename fallback symbolize_names].freeze
    PLAIN_CLASSES = %w[Symbol Regexp Date Time].freeze

    class << self
      attr_accessor :bypassed

      # The document, as Marshal has dumped it.
      def dumped(text, options)
        return unless text.is_a?(String) && text.bytesize >= SHORTEST && text.encoding == Encoding::UTF_8
        return unless Frame.node? && !bypassed && Psych.domain_types.empty? && Psych.load_tags.empty?

        classes = options.fetch(:permitted_classes, []).map(&:to_s)
        return unless (options.keys - OPTIONS).empty? && (classes - PLAIN_CLASSES).empty?

        Frame.ask('parsed_yaml', text, classes.join(' '), !!options[:aliases], !!options[:symbolize_names])
      end

      def parse(text, classes, aliases, symbolize_names)
        self.bypassed = true
        value = Psych.safe_load(text, permitted_classes: classes.split, aliases:, symbolize_names:)
        Code.encode(Marshal.dump(value)) if value
      rescue StandardError
        nil
      end
    end

    # `load` and the methods for files all end here.
    def safe_load(yaml, **options)
      yaml = yaml.read if yaml.instance_of?(File) && yaml.external_encoding == Encoding::UTF_8 && options[:filename]
      dumped = YamlMemo.dumped(yaml, options)
      dumped ? Marshal.load(dumped) : super(yaml, **options)
    end

    Psych.singleton_class.prepend(self)
  end
end
