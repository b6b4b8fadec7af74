# What `self` is in an ERB template. It is not written inside `module Puppet`, whose constants a template would then see.
class Puppet::Parser::TemplateWrapper
  include Puppet::Util
  include Puppet::Logging

  def initialize(scope)
    @__scope__ = scope
  end

  def scope = @__scope__
  def file = @__file__
  def has_variable?(name) = scope.include?(name.to_s)
  def classes = scope.catalog.classes
  def all_tags = scope.catalog.tags
  def tags = raise(NotImplementedError, "Call 'all_tags' instead.")
  def to_s = "template[#{@__file__ || 'inline'}]"
  alias inspect to_s

  def file=(name)
    @__file__ = Puppet::Parser::Files.find_template(name) || raise(Puppet::ParseError, "Could not find template '#{name}'")
  end

  # For Ruby that renders a template by itself.
  def result(text = nil)
    pupcat_render(ERB.new(text || File.read(file), trim_mode: '-').src, file, scope.to_hash.flatten)
  end

  # `variables` holds names and values in turn.
  def pupcat_render(code, file, variables)
    @__file__ = file
    variables.each_slice(2) do |name, value|
      Pupcat::Frame.current.watch(scope.pupcat_handle, name, value)
      instance_variable_set("@#{name.gsub(/\W/, '_')}", value)
    end
    eval(code, pupcat_binding, file || '(erb)', 1).to_s
  end

  private

  def pupcat_binding = binding
end
