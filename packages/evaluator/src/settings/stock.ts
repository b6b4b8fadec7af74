import { lazy } from '@pupcat/types'

/** Infinity is Puppet's `unlimited`. */
export type SettingValue = string | number | boolean | null | readonly string[]

export const VARDIR = '/opt/puppetlabs/server/data/puppetserver'

const ON = `always_retry_plugins autoflush daemonize default_schedules disable_i18n exclude_unchanged_resources
  manage_internal_file_permissions pluginsync report report_configured_environmentpath rich_data settings_catalog
  static_catalogs strict_variables use_last_environment usecacheonfailure write_catalog_summary`

const OFF = `allow_duplicate_certs allow_pson_serialization disable_per_environment_manifest document_all evaltrace
  freeze_main genconfig genmanifest graph http_debug ignore_plugin_errors ignoremissingtypes ignoreschedules
  include_legacy_facts ldapssl ldaptls location_trusted merge_dependency_warnings mkusers noop onetime
  preprocess_deferred profile puppet_trace report_include_system_store resubmit_facts show_diff
  skip_logging_catalog_request_destination splay storeconfigs strict_environment_mode summarize tasks trace
  use_cached_catalog use_srv_records versioned_environment_dirs`

const UNSET = `binder_config ca_fingerprint catalog_cache_terminus environment_data_provider forge_authorization logdest
  manifest module_groups node_cache_terminus priority sourceaddress srv_domain ssl_trust_store trusted_external_command`

const EMPTY = `basemodulepath code config_version configprint dns_alt_names ldapbase ldappassword ldapuser modulepath
  node_name_fact postrun_command prerun_command skip_tags tags`

/** Under each folder's setting, the settings that name something inside it. */
const INSIDE: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  confdir: {
    autosign: 'autosign.conf',
    config: '$config_file_name',
    csr_attributes: 'csr_attributes.yaml',
    deviceconfdir: 'devices',
    deviceconfig: 'device.conf',
    fileserverconfig: 'fileserver.conf',
    hiera_config: 'hiera.yaml',
    route_file: 'routes.yaml',
    ssldir: 'ssl',
    trusted_oid_mapping_file: 'custom_trusted_oid_mapping.yaml',
  },
  codedir: { environmentpath: 'environments' },
  ssldir: {
    certdir: 'certs',
    hostcrl: 'crl.pem',
    privatedir: 'private',
    privatekeydir: 'private_keys',
    publickeydir: 'public_keys',
    requestdir: 'certificate_requests',
    ssl_lockfile: 'ssl.lock',
  },
  certdir: { hostcert: '$certname.pem', localcacert: 'ca.pem' },
  privatedir: { passfile: 'password' },
  privatekeydir: { hostprivkey: '$certname.pem' },
  publickeydir: { hostpubkey: '$certname.pem' },
  requestdir: { hostcsr: '$certname.pem' },
  cadir: {
    cacert: 'ca_crt.pem',
    cacrl: 'ca_crl.pem',
    cakey: 'ca_key.pem',
    capub: 'ca_pub.pem',
    cert_inventory: 'inventory.txt',
    csrdir: 'requests',
    serial: 'serial',
    signeddir: 'signed',
  },
  vardir: {
    bucketdir: 'bucket',
    client_datadir: 'client_data',
    clientbucketdir: 'clientbucket',
    clientyamldir: 'client_yaml',
    devicedir: 'devices',
    libdir: 'lib',
    localedest: 'locales',
    module_working_dir: 'puppet-module',
    pluginfactdest: 'facts.d',
    preview_outputdir: 'preview',
    reportdir: 'reports',
    server_datadir: 'server_data',
    statedir: 'state',
    yamldir: 'yaml',
  },
  statedir: {
    agent_catalog_run_lockfile: 'agent_catalog_run.lock',
    agent_disabled_lockfile: 'agent_disabled.lock',
    classfile: 'classes.txt',
    graphdir: 'graphs',
    lastrunreport: 'last_run_report.yaml',
    resourcefile: 'resources.txt',
    statefile: 'state.yaml',
    transactionstorefile: 'transactionstore.yaml',
  },
  logdir: { puppetdlog: 'puppetd.log' },
  publicdir: { lastrunfile: 'last_run_summary.yaml' },
  rundir: { pidfile: 'server.pid' },
}

/** In seconds. */
export const DURATIONS: Readonly<Record<string, number | string>> = {
  ca_refresh_interval: 86_400,
  ca_ttl: 157_680_000,
  crl_refresh_interval: 86_400,
  environment_timeout: 0,
  filetimeout: 15,
  hostcert_renewal_interval: 2_592_000,
  http_connect_timeout: 120,
  http_keepalive_timeout: 4,
  http_read_timeout: 600,
  maxwaitforcert: Number.POSITIVE_INFINITY,
  maxwaitforlock: 60,
  runinterval: 1800,
  runtimeout: 3600,
  splaylimit: '$runinterval',
  statettl: 2_764_800,
  waitforcert: 120,
  waitforlock: 0,
}

export const INTEGERS: Readonly<Record<string, number | string>> = {
  ca_port: '$serverport',
  fact_name_length_soft_limit: 2560,
  fact_value_length_soft_limit: 4096,
  http_proxy_port: 3128,
  keylength: 4096,
  ldapport: 389,
  masterport: 8140,
  max_deprecations: 10,
  max_errors: 10,
  max_warnings: 10,
  maximum_uid: 4_294_967_290,
  number_of_facts_soft_limit: 10_240,
  payload_soft_limit: 16_777_216,
  report_port: '$serverport',
  serverport: '$masterport',
  top_level_facts_soft_limit: 512,
}

const CIPHERS = `ECDHE-ECDSA-AES128-GCM-SHA256 ECDHE-RSA-AES128-GCM-SHA256 ECDHE-ECDSA-AES256-GCM-SHA384
  ECDHE-RSA-AES256-GCM-SHA384 ECDHE-ECDSA-CHACHA20-POLY1305 ECDHE-RSA-CHACHA20-POLY1305 DHE-RSA-AES128-GCM-SHA256
  DHE-RSA-AES256-GCM-SHA384 DHE-RSA-CHACHA20-POLY1305 ECDHE-ECDSA-AES128-SHA256 ECDHE-RSA-AES128-SHA256
  ECDHE-ECDSA-AES128-SHA ECDHE-RSA-AES128-SHA ECDHE-ECDSA-AES256-SHA384 ECDHE-RSA-AES256-SHA384 ECDHE-ECDSA-AES256-SHA
  ECDHE-RSA-AES256-SHA DHE-RSA-AES128-SHA256 DHE-RSA-AES256-SHA256 AES128-GCM-SHA256 AES256-GCM-SHA384 AES128-SHA256
  AES256-SHA256`

const OTHERS: Readonly<Record<string, SettingValue>> = {
  ca_name: 'Puppet CA: $certname',
  ca_server: '$server',
  cadir: '/etc/puppetlabs/puppetserver/ca',
  catalog_terminus: 'compiler',
  certificate_revocation: 'chain',
  certname: 'puppet',
  codedir: '/etc/puppetlabs/code',
  color: 'ansi',
  confdir: '/etc/puppetlabs/puppet',
  config_file_name: 'puppet.conf',
  data_binding_terminus: 'hiera',
  default_file_terminus: 'rest',
  default_manifest: './manifests',
  diff: 'diff',
  diff_args: '-u',
  digest_algorithm: 'sha256',
  disable_warnings: [],
  environment: 'production',
  external_nodes: 'none',
  factpath: '$vardir/lib/facter:$vardir/facts',
  facts_terminus: 'facter',
  group: 'puppet',
  http_extra_headers: [],
  http_proxy_host: 'none',
  http_proxy_password: 'none',
  http_proxy_user: 'none',
  http_user_agent: 'Puppet',
  key_type: 'rsa',
  ldapattrs: 'all',
  ldapclassattrs: 'puppetclass',
  ldapparentattr: 'parentnode',
  ldapserver: 'ldap',
  ldapstackedattrs: 'puppetvar',
  ldapstring: '(&(objectclass=puppetClient)(cn=%s))',
  localesource: 'puppet:///locales',
  log_level: 'notice',
  logdir: '/var/log/puppetlabs/puppetserver',
  module_repository: 'https://forgeapi.puppet.com',
  named_curve: 'prime256v1',
  no_proxy: 'localhost, 127.0.0.1',
  node_name_value: '$certname',
  node_terminus: 'plain',
  path: 'none',
  plugindest: '$libdir',
  pluginfactsource: 'puppet:///pluginfacts',
  pluginsignore: '.svn CVS .git .hg',
  pluginsource: 'puppet:///plugins',
  preferred_serialization_format: 'json',
  publicdir: '/opt/puppetlabs/puppet/public',
  report_server: '$server',
  reports: 'store',
  reporturl: 'http://localhost:3000/reports/upload',
  rundir: '/var/run/puppetlabs/puppetserver',
  server: 'puppet',
  server_list: [],
  ssl_client_header: 'HTTP_X_CLIENT_DN',
  ssl_client_verify_header: 'HTTP_X_CLIENT_VERIFY',
  storeconfigs_backend: 'puppetdb',
  strict: 'error',
  supported_checksum_types: ['sha256', 'sha384', 'sha512', 'sha224', 'md5'],
  syslogfacility: 'daemon',
  user: 'puppet',
  vardir: VARDIR,
  vendormoduledir: '/opt/puppetlabs/puppet/vendor_modules',
}

/** Where Puppet 7 differs. Undefined is a setting that it lacks. */
export const IN_PUPPET_7: Readonly<Record<string, SettingValue | undefined>> = {
  allow_pson_serialization: undefined,
  ca_refresh_interval: undefined,
  crl_refresh_interval: null,
  exclude_unchanged_resources: false,
  hostcert_renewal_interval: undefined,
  include_legacy_facts: true,
  number_of_facts_soft_limit: 2048,
  preprocess_deferred: true,
  report_configured_environmentpath: undefined,
  skip_logging_catalog_request_destination: undefined,
}

/** Every setting of a Puppet 8 server that nobody has configured. `$name` in a value stands for another setting. */
export const stockSettings: () => ReadonlyMap<string, SettingValue> = lazy(() => {
  const all = (names: string, value: SettingValue): [string, SettingValue][] =>
    names.split(/\s+/).map((name) => [name, value])
  const paths = Object.entries(INSIDE).flatMap(([folder, entries]) =>
    Object.entries(entries).map(([name, entry]): [string, SettingValue] => [name, `$${folder}/${entry}`]),
  )
  return new Map([
    ...all(ON, true),
    ...all(OFF, false),
    ...all(UNSET, null),
    ...all(EMPTY, ''),
    ...paths,
    ...Object.entries({ ...DURATIONS, ...INTEGERS, ...OTHERS, ciphers: CIPHERS.replace(/\s+/g, ':') }),
  ])
})
