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
    scope.to_hash.each { |name, value| instance_variable_set("@#{name.gsub(/\W/, '_')}", value) }
    pupcat_evaluate(ERB.new(text || File.read(file), trim_mode: '-').src)
  end

  # `variables` holds the names of instance variables and their values, in turn.
  def pupcat_render(template, file, variables)
    @__file__ = file
    index = -2
    instance_variable_set(variables[index], variables[index + 1]) while (index += 2) < variables.size
    method = Pupcat::Code.template_method(template, file || '(erb)')
    method ? __send__(method).to_s : pupcat_evaluate(Pupcat::Frame.ask('template_source', template))
  end

  private

  def pupcat_evaluate(code) = eval(code, pupcat_binding, @__file__ || '(erb)', 1).to_s
  def pupcat_binding = binding
end
