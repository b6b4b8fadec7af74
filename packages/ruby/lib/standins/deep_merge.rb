require 'deep_merge/core'

# What requiring the deep_merge gem adds to Hash. All three change the receiver.
class Hash
  def deep_merge(source, options = {}) = DeepMerge.deep_merge!(source, self, { preserve_unmergeables: true }.merge(options))
  def deep_merge!(source, options = {}) = DeepMerge.deep_merge!(source, self, options)
  def ko_deep_merge!(source, options = {}) = deep_merge!(source, { knockout_prefix: '--' }.merge(options))
end
