# What each kind of example group can use. A spec's own `let`s share these names, so there are as few as can be.
module RSpec::Puppet
  Spec = Pupcat::Spec
  private_constant :Spec

  # Specs make a new one to have their catalogs compiled again.
  class Cache
    def initialize = Spec::Request.answers.clear
  end

  module Support
    def subject = -> { catalogue }
    def environment = 'rp_env'
    def class_name = self.class.top_level_description.downcase
    def ref(type, title) = RawString.new("#{type}['#{title}']")
    def nodename(kind) = respond_to?(:node) ? node : kind == :host ? class_name : ::Puppet[:certname]
    def sensitive(value) = Sensitive.new(value)

    %i[adapter facts_hash load_catalogue build_catalog].each do |name|
      define_method(name) { |*| raise Spec::Unsupported, "it uses `#{name}`, of rspec-puppet's insides" }
    end
  end

  { ClassExampleGroup: :class, DefineExampleGroup: :define, HostExampleGroup: :host }.each do |name, kind|
    const_set(name, Module.new).module_eval do
      include Support, ManifestMatchers
      define_method(:catalogue) { @catalogue ||= Spec::Request.new(self, kind).catalogue }
      define_method(:exported_resources) { -> { Spec::Request.new(self, kind).catalogue.exports } }
    end
  end

  module TypeAliasExampleGroup
    include Support

    def catalogue(value) = Spec::Request.new(self, :type_alias).catalogue(value)
    def subject = ->(value) { catalogue(value) }
    def allow_value(*values) = Spec::AllowValues.new(values)
    alias allow_values allow_value
  end

  module TypeExampleGroup
    include Support

    def subject = [::Puppet::Type.type(class_name), title, respond_to?(:params) ? params : {}]

    def be_valid_type
      Spec.load_part('puppet/valid_type')
      Spec::ValidType.new
    end
  end

  module FunctionExampleGroup
    include Support, ManifestMatchers

    def subject = @subject ||= find_function
    def run = Spec::Run.new
    def scope = Spec::Insides.scope
    def catalogue = scope.catalog
    def call_function(name, *arguments) = scope.pupcat_call(name, arguments, nil)
    def compiler = scope.compiler

    def find_function(name = self.class.top_level_description)
      top = Spec::Insides.scope
      Spec::Function.new(name.to_s, top) if top.pupcat_request.function?(name.to_s)
    end
  end

  RSpec.configure do |configuration|
    %i[module_path manifest manifest_dir template_dir config confdir environmentpath hiera_config basemodulepath vendormoduledir
       platform adapter parser enable_pathname_stubbing trusted_server_facts trusted_node_data stringify_facts setup_fixtures
       facter_implementation strict_variables disable_module_hiera use_fixture_spec_hiera facterdb_string_keys].each do |name|
      configuration.add_setting(name)
    end
    %i[default_facts default_node_params default_trusted_facts default_trusted_external_data fixture_hiera_configs].each do |name|
      configuration.add_setting(name, default: {})
    end
    %i[derive_node_facts_from_nodename fallback_to_default_hiera].each { |name| configuration.add_setting(name, default: true) }
    configuration.add_setting(:default_facter_version, default: ::Puppet.version.start_with?('7') ? '4.3.0' : '4.11.0')
  end
end

module Pupcat::Spec
  # Gives a group the methods of its `type:`, or else of its folder.
  module Kinds
    BY_TYPE = {
      class: RSpec::Puppet::ClassExampleGroup, define: RSpec::Puppet::DefineExampleGroup, host: RSpec::Puppet::HostExampleGroup,
      puppet_function: RSpec::Puppet::FunctionExampleGroup, type_alias: RSpec::Puppet::TypeAliasExampleGroup,
      type: RSpec::Puppet::TypeExampleGroup
    }.freeze
    BY_FOLDER = {
      'classes' => :class, 'defines' => :define, 'hosts' => :host, 'functions' => :puppet_function, 'type_aliases' => :type_alias,
      'types' => :type
    }.freeze
    FOLDER = %r{spec/(#{BY_FOLDER.keys.join('|')})}

    def self.equip(group)
      type = group.metadata[:type]
      return if !group.top_level? && type == group.superclass.metadata[:type]

      methods = BY_TYPE[type ? type.to_s.to_sym : BY_FOLDER[group.metadata[:file_path][FOLDER, 1]]]
      group.include(methods) if methods
    end
  end
end
