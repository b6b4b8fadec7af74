import { TypeTable } from './table.ts'

/** The types in Puppet itself. `component` and `whit` are the agent's own, but manifests can name them. */
export const CORE_TYPES: TypeTable = new TypeTable({
  component: { attributes: 'name' },
  exec: {
    attributes: `command creates cwd environment group logoutput onlyif path provider refresh refreshonly returns
      timeout tries try_sleep umask unless user`,
    namevars: 'command',
    isomorphic: false,
  },
  file: {
    attributes: `backup checksum checksum_value content ctime ensure force group ignore links max_files mode mtime
      owner path provider purge recurse recurselimit replace selinux_ignore_defaults selrange selrole
      seltype seluser show_diff source source_permissions sourceselect staging_location target type
      validate_cmd validate_replacement`,
    namevars: 'path',
    titlePatterns: [[String.raw`(?m)^(/|.+:/|.*[^/])/*\Z`, 'path']],
  },
  filebucket: { attributes: 'name path port server' },
  group: {
    attributes: `allowdupe attribute_membership attributes auth_membership ensure forcelocal gid ia_load_module
      members name provider system`,
  },
  notify: { attributes: 'message name withpath' },
  // `environment` is OpenVox's.
  package: {
    attributes: `adminfile allow_virtual allowcdrom category command configfiles description enable_only ensure
      environment flavor install_only install_options instance mark name package_settings platform
      provider reinstall_on_refresh responsefile root source status uninstall_options vendor`,
    namevars: 'name provider command',
    titlePatterns: [['(?m)(.*)', 'name']],
  },
  resources: { attributes: 'name purge unless_system_user unless_uid' },
  schedule: { attributes: 'name period periodmatch range repeat weekday' },
  service: {
    attributes: `binary control enable ensure flags hasrestart hasstatus logonaccount logonpassword manifest name
      path pattern provider restart start status stop timeout`,
  },
  stage: { attributes: 'name' },
  tidy: {
    attributes: 'age backup matches max_files path recurse rmdirs size type',
    namevars: 'path',
    isomorphic: false,
  },
  user: {
    attributes: `allowdupe attribute_membership attributes auth_membership auths comment ensure expiry forcelocal gid
      groups home ia_load_module iterations key_membership keys loginclass managehome membership name
      password password_max_age password_min_age password_warn_days profile_membership profiles project
      provider purge_ssh_keys role_membership roles salt shell system uid`,
  },
  whit: { attributes: 'name' },
})
