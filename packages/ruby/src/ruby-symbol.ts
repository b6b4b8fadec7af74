// A Symbol that Ruby hands to Puppet code is the same value as `:name` in YAML: it prints as its name, but is no String.
export { YamlSymbol as RubySymbol } from '@pupcat/loader'
