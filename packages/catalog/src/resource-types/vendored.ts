import { TypeTable } from './table.ts'

/** The types of the modules that ship in Puppet's packages. A module's own type of the same name comes first. */
export const VENDORED_TYPES: TypeTable = new TypeTable({
  augeas: {
    attributes: 'changes context force incl lens load_path name onlyif provider returns root show_diff type_check',
  },
  cron: {
    attributes: 'command ensure environment hour minute month monthday name provider special target user weekday',
  },
  host: { attributes: 'comment ensure host_aliases ip name provider target' },
  mount: { attributes: 'atboot blockdevice device dump ensure fstype name options pass provider remounts target' },
  scheduled_task: {
    attributes: `arguments command compatibility description enabled ensure name password provider trigger user
      working_dir`,
  },
  selboolean: { attributes: 'name persistent provider value' },
  selmodule: { attributes: 'ensure name provider selmoduledir selmodulepath syncversion' },
  ssh_authorized_key: { attributes: 'drop_privileges ensure key name options provider target type user' },
  sshkey: {
    attributes: 'ensure host_aliases key name provider target type',
    namevars: 'type name',
    titlePatterns: [
      ['^(.*?)@(.*)$', 'name type'],
      ['^([^@]+)$', 'name'],
    ],
  },
  yumrepo: {
    attributes: `assumeyes bandwidth baseurl cost deltarpm_metadata_percentage deltarpm_percentage descr enabled
      enablegroups ensure exclude failovermethod gpgcakey gpgcheck gpgkey http_caching include includepkgs
      keepalive metadata_expire metalink minrate mirrorlist mirrorlist_expire module_hotfixes name
      password payload_gpgcheck priority protect provider proxy proxy_password proxy_username
      repo_gpgcheck retries s3_enabled skip_if_unavailable sslcacert sslclientcert sslclientkey sslverify
      target throttle timeout username`,
  },
  zfs: {
    attributes: `aclinherit aclmode acltype atime canmount checksum compression copies dedup defaultuserquota devices
      ensure exec logbias mountpoint name nbmand overlay primarycache provider quota readonly recordsize
      refquota refreservation relatime reservation secondarycache setuid shareiscsi sharenfs sharesmb
      snapdir sync version volsize vscan xattr zoned`,
  },
  zpool: {
    attributes: 'ashift autoexpand cache disk ensure failmode log mirror pool provider raid_parity raidz spare',
    namevars: 'pool',
  },
  zone: {
    attributes: `autoboot clone create_args dataset ensure id inherit install_args ip iptype name path pool provider
      realhostname shares sysidcfg`,
  },
})
