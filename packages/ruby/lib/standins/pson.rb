# Puppet 7's variant of JSON, which old modules still call.
module PSON
  ParserError = JSON::ParserError
  PSONError = JSON::JSONError

  def self.parse(text, *) = JSON.parse(text.respond_to?(:read) ? text.read : text)
  def self.load(text, *) = parse(text)
  def self.generate(value, *) = JSON.generate(value)
  def self.dump(value, *) = generate(value)
  def self.pretty_generate(value, *) = JSON.pretty_generate(value)
end
