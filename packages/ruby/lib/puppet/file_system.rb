module Puppet
  module FileSystem
    class << self
      %i[exist? file? directory? readable? symlink? executable? size stat lstat binread expand_path basename unlink].each do |name|
        define_method(name) { |*args| File.public_send(name, *args) }
      end

      def read(path, options = {}) = File.read(path, **options)
      alias read_preserve_line_endings read
      def each_line(path, &block) = File.foreach(path, &block)
      def open(path, _permissions, mode, &block) = File.open(path, mode, &block)
      def pathname(path) = Pathname.new(path)
      def path_string(path) = path.to_s
      def children(path) = pathname(path).children
      def dir(path) = pathname(path).dirname
      def dir_exist?(path) = dir(path).directory?
      def mkpath(path) = FileUtils.mkdir_p(path)
    end
  end
end
