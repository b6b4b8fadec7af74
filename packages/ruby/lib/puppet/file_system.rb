module Puppet
  module FileSystem
    class << self
      %i[exist? file? directory? readable? symlink? executable? size stat lstat binread expand_path unlink readlink chmod].each do |name|
        define_method(name) { |*args| File.public_send(name, *args) }
      end

      def read(path, options = {}) = File.read(path, **options)
      def read_preserve_line_endings(path) = File.read(path, encoding: 'bom|utf-8')
      def each_line(path, &block) = File.foreach(path, &block)
      def open(path, _permissions, mode, &block) = File.open(path, mode, &block)
      def pathname(path) = Pathname.new(path)
      def path_string(path) = path.to_s
      def children(path) = pathname(path).children
      def basename(path) = pathname(path).basename
      def dir(path) = pathname(path).dirname
      def dir_exist?(path) = dir(path).directory?
      def dir_string(path) = dir(path).to_s
      def basename_string(path) = File.basename(path)
      def dir_mkpath(path) = mkpath(dir(path))
      def touch(path) = FileUtils.touch(path)
      def mkpath(path) = FileUtils.mkdir_p(path)
    end
  end
end
