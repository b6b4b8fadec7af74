# The deep_merge gem: lays `source` over `target`, and changes the latter.
module DeepMerge
  class InvalidParameter < StandardError; end

  DEFAULT_FIELD_KNOCKOUT_PREFIX = '--'.freeze

  def self.deep_merge!(source, target, options = {}) = Merger.new(options).merge(source, target)

  class Merger
    def initialize(options)
      @options = options
      @prefix = options[:knockout_prefix]
      raise InvalidParameter, 'knockout_prefix cannot be an empty string' if @prefix == ''
      raise InvalidParameter, 'knockout_prefix needs unmergeable values to be overwritten' if @prefix && options[:preserve_unmergeables]

      Pupcat::Frame.ask('unsupported', "deep_merge's unpack_arrays") if options[:unpack_arrays]
    end

    def merge(source, target)
      return target if source.nil? && !@options[:merge_nil_values]
      return source if !target && !@options[:preserve_unmergeables]
      return merge_array(source, target) if source.is_a?(Array)
      return merge_hash(source, target) if source.is_a?(Hash)

      extends?(target) ? target.push(source) : replace(source, target)
    end

    private

    def extends?(target) = target.is_a?(Array) && @options[:extend_existing_arrays]

    def merge_hash(source, target)
      return target if source.empty?
      return extends?(target) ? target.push(source) : replace(source, target) unless target.is_a?(Hash)

      source.each { |key, value| target[key] = merge(value, target[key] || value.dup) }
      target
    end

    def merge_array(source, target)
      return source if @options[:overwrite_arrays]

      if @prefix && source.delete(@prefix)
        target = target.respond_to?(:clear) ? target.clear : nil
      end
      return replace(source, target) unless target.is_a?(Array)

      knock_out(source, target) if @prefix
      merged = joined(source, target)
      @options[:sort_merged_arrays] ? merged.sort : merged
    end

    def joined(source, target)
      if @options[:merge_hash_arrays] && (source + target).all?(Hash)
        target.each_with_index.map { |item, index| merge(source[index] || {}, item) } + source.drop(target.size)
      else
        @options[:keep_array_duplicates] ? target.concat(source) : target | source
      end
    end

    def knock_out(source, target)
      source.reject! { |item| knockout?(item) && target.reject! { |old| old == item || old == item.delete_prefix(@prefix) }.then { true } }
    end

    def knockout?(value) = @prefix && value.is_a?(String) && value.start_with?(@prefix)

    def replace(source, target)
      return target if @options[:preserve_unmergeables]
      return source.reject { |item| knockout?(item) } if @prefix && source.is_a?(Array)

      knockout?(source) ? +'' : source
    end
  end
end
