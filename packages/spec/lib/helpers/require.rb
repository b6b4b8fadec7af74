module Pupcat::Spec
  # What `require` gives for the gems that suites use.
  module Gems
    PARTS = {
      'rspec-puppet-facts' => 'helpers/facts', 'facterdb' => 'helpers/facts', 'rspec-puppet/spec_helper' => 'helpers/fixtures',
      'voxpupuli/test/facts' => 'helpers/voxpupuli_facts', 'voxpupuli/test/spec_helper' => 'helpers/voxpupuli',
      'mocha' => 'mocks/mocha', 'mocha/api' => 'mocks/mocha', 'simplecov' => 'helpers/ruby_coverage', 'coveralls' => 'helpers/ruby_coverage',
      'webmock' => 'helpers/absent', 'webmock/rspec' => 'helpers/absent', 'bolt_spec/plans' => 'helpers/absent',
      'bolt_spec/bolt_context' => 'helpers/absent'
    }.freeze
    PUPPETLABS = %r{\Apuppetlabs_spec_helper/(?!rake_tasks)}
    # These are loaded already, or serve only RSpec's own output and debugging.
    PRESENT = %r{\A(?:rspec(?:-puppet)?(?:/.*)?|rspec_junit_formatter|bundler(?:/setup)?|simplecov-.*|codecov|pry(?:-.*)?|byebug|puppet|hiera)\z}

    # True or false as `require` gives them, or nil for any other library.
    def self.provide(name)
      part = PARTS[name] || ('helpers/puppetlabs' if PUPPETLABS.match?(name))
      return Pupcat::Spec.load_part(part) if part

      false if PRESENT.match?(name)
    end

    # Why an example cannot run, if an error's `message` is about a library that the Gemfile would have supplied.
    def self.missing_in(message)
      library = message[/cannot load such file -- (\w[\w\/-]*)/, 1] or return
      @named ||= File.file?('Gemfile') ? File.read('Gemfile').scan(/^\s*gem[\s(]*['"]([\w-]+)/).flatten : []
      first_word = library[/[^\W_]+/]
      gem = @named.find { |name| first_word != 'puppet' && name.split(/[-_]/).include?(first_word) }
      "it needs the gem #{gem}" if gem
    end
  end
end

module Kernel
  load_library = instance_method(:require)

  # As under rspec-puppet, the `lib` folders of all modules are on the load path.
  define_method(:require) do |feature|
    name = File.path(feature).delete_suffix('.rb')
    provided = Pupcat::Spec::Gems.provide(name)
    next provided unless provided.nil?

    in_module = Pupcat::Spec.ask('find_library', name) unless name.start_with?('/', '.') || Pupcat::Libraries.loading?
    load_library.bind_call(TOPLEVEL_BINDING.receiver, in_module || feature)
  end
  module_function :require

  def gem(*) = true
end
