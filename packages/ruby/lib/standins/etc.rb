require $LOAD_PATH.resolve_feature_path('etc.so').last

# This Ruby has no database of users. The server's own user and group are known, and they own every file.
module Etc
  User = Struct.new(:name, :uid, :gid, :dir)
  UserGroup = Struct.new(:name, :gid, :mem)

  class << self
    def getpwuid(id = Process.uid) = pupcat_user(id == Process.uid)
    def getpwnam(name) = pupcat_user(name == Puppet[:user])
    def getgrgid(id = Process.gid) = pupcat_group(id == Process.gid)
    def getgrnam(name) = pupcat_group(name == Puppet[:group])

    private

    def pupcat_user(is_own) = is_own ? User.new(Puppet[:user], Process.uid, Process.gid, Puppet[:vardir]) : pupcat_unknown
    def pupcat_group(is_own) = is_own ? UserGroup.new(Puppet[:group], Process.gid, []) : pupcat_unknown
    def pupcat_unknown = Pupcat::Sandbox.refuse("read the server's users and groups")
  end
end
