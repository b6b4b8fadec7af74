module Pupcat
  # What a Hiera backend is given. A site's backends are called thousands of times a node, so it asks no more than it must.
  module LookupContext
    # What the compiler has answered for each file. That lasts for the node.
    FILE_DATA = {}

    def cache_has_key(key) = pupcat_call('cache_has_key', key)
    def cached_value(key) = pupcat_call('cached_value', key)
    def cache(key, value) = pupcat_call('cache', key, value)
    def interpolate(value) = pupcat_call('interpolate', value)
    def not_found = Frame.current.catches?(:no_such_key) ? throw(:no_such_key) : pupcat_call('not_found')

    def cached_file_data(path, &block)
      FILE_DATA[path] ||= Frame.ask('call_method', self, 'cached_file_data', [path], block && Lambda.describe(block))
    end

    private

    def pupcat_call(name, *args) = Frame.ask('context_method', Standin::HANDLES[self], name, *args)
  end
end
