module Pupcat
  # WebAssembly's file system has no permissions, owners, links or locks, so these methods ask the compiler.
  module Files
    TEMPORARY_FOLDER = '/tmp/.pupcat'
    UMASK = 0o022

    class << self
      def ask(request, path, *args) = Frame.ask(request, File.absolute_path(path), *args)

      # Nil `permissions` stand for a change of owner, which has no effect.
      def change(paths, permissions = nil)
        paths.each do |path|
          failure = ask('change_file', path, permissions)
          raise Errno.const_get("E#{failure}"), File.path(path) if failure
        end.size
      end

      def creating(path, permissions)
        return yield if !permissions || path.is_a?(Integer) || File.exist?(path)

        yield.tap { change([path], permissions & ~UMASK) }
      end
    end

    module Tests
      def symlink?(path) = !Files.ask('link_target', path).nil?
      def executable?(path) = exist?(path) && File.stat(path).executable?
      alias executable_real? executable?
      def world_readable?(path) = (File.stat(path).world_readable? if exist?(path))
      def world_writable?(path) = (File.stat(path).world_writable? if exist?(path))
    end

    module Statics
      def stat(path) = super.pupcat_describe(path)
      def lstat(path) = symlink?(path) ? stat(dirname(path)).extend(LinkStatus) : stat(path)
      def ftype(path) = lstat(path).ftype
      def readlink(path) = Files.ask('link_target', path) || super
      def mtime(path) = stat(path).mtime
      def chmod(permissions, *paths) = Files.change(paths, permissions)
      def chown(_owner, _group, *paths) = Files.change(paths)
      alias lchown chown
      def utime(_accessed, _modified, *paths) = Files.change(paths)
      def symlink(_target, path) = Sandbox.refuse("write to #{path}")
      def umask(*) = UMASK
    end

    module Instances
      def initialize(path, *args, **options) = Files.creating(path, args[1] || options[:perm]) { super }
      def stat = super.pupcat_describe(path)
      def mtime = stat.mtime
      def chmod(permissions) = File.chmod(permissions, path) && 0
      def chown(owner, group) = File.chown(owner, group, path) && 0
      def flock(_operation) = 0
      def fsync = flush && 0
    end

    module Status
      def pupcat_describe(path) = tap { @path = path }
      def mode = (directory? ? 0o40000 : 0o100000) | ((@path && Files.ask('file_permissions', @path)) || 0o755)
      def executable? = mode.anybits?(0o111)
      alias executable_real? executable?
      def world_readable? = (mode & 0o777 if mode.anybits?(0o004))
      def world_writable? = (mode & 0o777 if mode.anybits?(0o002))

      # A checkout's files have the time of the checkout, which must not reach a catalog.
      def mtime = Time.at(Rational((@path && Files.ask('file_modified', @path)) || 0, 1000))
    end

    module LinkStatus
      def symlink? = true
      def directory? = false
      def ftype = 'link'
      def mode = 0o120777
    end

    module Folders
      def tmpdir = '/tmp'
      def mkdir(path, permissions = nil) = Files.creating(path, permissions) { super(path) }
    end

    File.singleton_class.prepend(Tests, Statics)
    FileTest.singleton_class.prepend(Tests)
    File.prepend(Instances)
    File::Stat.prepend(Status)
    Dir.singleton_class.prepend(Folders)
  end
end

# Tempfile and Dir.mktmpdir ask this module for their folder. Ruby's `tmpdir` library fills in the rest of it.
module Dir::Tmpname
  singleton_class.prepend(Module.new { def tmpdir = Pupcat::Files::TEMPORARY_FOLDER })
end
