import { PHash, rubyToString, type Value } from '@pupcat/types'
import {
  allOf,
  each,
  eachString,
  forEvery,
  isString,
  isYes,
  must,
  oneOf,
  presentOrAbsent,
  type Rule,
  type RuleTable,
  type Subject,
  trueOrFalse,
  yesOrNo,
  yesOrNoInAnyCase,
} from './rules.ts'

/** Those of Puppet's package providers that lack each feature. */
const PROVIDERS_WITHOUT = {
  purgeable: `aix appdmg apple blastwave gem hpux macports nim opkg pip pip2 pip3 pkg pkgdmg pkgin pkgng pkgutil portupgrade
    puppet_gem puppetserver_gem rpm rug sun sunfreeware up2date windows xbps zypper`,
  upgradeable: 'appdmg apple hpux pkgdmg windows',
  versionable: `appdmg apple blastwave dpkg freebsd hpux opkg pacman pkgdmg pkgutil ports portupgrade sun sunfreeware
    up2date xbps`,
}

/** Packages, their repositories, and services. */
export const SOFTWARE_RULES: RuleTable = {
  package: () => ({
    providers: `aix appdmg apple apt aptitude aptrpm blastwave dnf dnfmodule dpkg fink freebsd gem hpux macports nim openbsd
      opkg pacman pip pip2 pip3 pkg pkgdmg pkgin pkgng pkgutil portage ports portupgrade puppet_gem puppetserver_gem rpm
      rug sun sunfreeware tdnf up2date urpmi windows xbps yum zypper`,
    attributes: {
      ...forEvery('allow_virtual install_only', yesOrNo),
      ...forEvery('allowcdrom reinstall_on_refresh', trueOrFalse),
      install_options: each(
        must((value) => isString(value) || value instanceof PHash, 'Expected either a string or hash of options'),
      ),
      enable_only: yesOrNoInAnyCase,
      configfiles: oneOf('keep replace'),
      ensure: each(allOf(oneOf('present installed absent purged disabled latest', /./), withinProviderFeatures)),
      environment: each(must(/^\w+=/, "Invalid environment setting '%s'")),
      mark: each(oneOf('hold none')),
      name: must(isString, 'Name must be a String'),
    },
    whole: checkPackage,
  }),

  service: () => ({
    providers: `base bsd daemontools debian freebsd gentoo init launchd openbsd openrc openwrt rcng redhat runit service smf
      src systemd upstart windows`,
    attributes: {
      ...forEvery('hasrestart hasstatus', trueOrFalse),
      enable: each((value, service) => oneOf(`true false ${startModes(service)}`)(value, service)),
      ensure: each(oneOf('stopped running false true')),
      logonpassword: must(
        (value, { kernel }) => kernel !== 'windows' || !String(value).includes(':'),
        "Passwords cannot include ':'",
      ),
      path: eachString(),
      timeout: must(
        (value, { kernel }) => kernel !== 'windows' || Number.parseInt(String(value), 10) >= 1,
        '"%s" is not a positive integer',
      ),
    },
    whole: (service) =>
      service.kernel === 'windows' &&
      service.get('logonpassword') !== undefined &&
      service.get('logonaccount') === undefined
        ? "The 'logonaccount' parameter is mandatory when setting 'logonpassword'."
        : undefined,
  }),

  yumrepo: () => {
    const url = must(isRepositoryUrl, 'Must be a valid URL')
    const matching = (pattern: RegExp): Rule => each(oneOf('absent', pattern))
    return {
      providers: 'inifile',
      attributes: {
        ...forEvery(
          `assumeyes enabled enablegroups gpgcheck keepalive module_hotfixes payload_gpgcheck protect repo_gpgcheck s3_enabled
          skip_if_unavailable sslverify`,
          each(oneOf('absent true false 0 1 no yes')),
        ),
        ...forEvery(
          'cost deltarpm_metadata_percentage deltarpm_percentage minrate mirrorlist_expire retries timeout',
          matching(/^\d+$/),
        ),
        ...forEvery('gpgcakey include metalink mirrorlist', each(url)),
        ...forEvery(
          'baseurl gpgkey',
          each((value, repo) => each(url)(rubyToString(value).match(/\S+/g) ?? [], repo)),
        ),
        bandwidth: matching(/^\d+[kMG]?$/),
        ensure: presentOrAbsent,
        failovermethod: matching(/^roundrobin|priority$/),
        http_caching: each(oneOf('absent packages all none')),
        metadata_expire: matching(/^(?:\d+[dhm]?|never)$/),
        priority: matching(/^-?\d+$/),
        proxy: each((value, repo) => (value === '' || value === '_none_' ? undefined : url(value, repo))),
        throttle: matching(/^\d+[kMG%]?$/),
      },
    }
  },
}

/** Only a provider that the resource names is known here. */
function withinProviderFeatures(value: Value, subject: Subject): string | undefined {
  const [ensure, provider] = [rubyToString(value), rubyToString(subject.get('provider') ?? null)]
  if (['present', 'installed', 'absent', 'disabled'].includes(ensure)) return undefined
  const feature = ensure === 'purged' ? 'purgeable' : ensure === 'latest' ? 'upgradeable' : 'versionable'
  if (!PROVIDERS_WITHOUT[feature].split(/\s+/).includes(provider)) return undefined
  return `Provider ${provider} must have features '${feature}' to set 'ensure' to '${ensure}'`
}

function checkPackage(subject: Subject): string | undefined {
  const ensure = subject.get('ensure')
  if (subject.get('mark') !== undefined && (ensure === 'absent' || ensure === 'purged')) {
    return 'You cannot use "mark" property while "ensure" is one of ["absent", "purged"]'
  }
  // Other providers have no flavours, and ignore the attribute.
  const hasFlavor = subject.get('flavor') !== undefined && subject.get('provider') === 'dnfmodule'
  const enablesOnly = isYes(subject.get('enable_only'))
  if (hasFlavor && enablesOnly) return 'Cannot have both `enable_only => true` and `flavor`'
  if (ensure !== 'disabled' || !(hasFlavor || enablesOnly)) return undefined
  return `Cannot have both \`ensure => disabled\` and \`${hasFlavor ? 'flavor' : 'enable_only => true'}\``
}

function startModes({ kernel }: Subject): string {
  if (kernel === undefined) return 'manual delayed mask'
  return kernel === 'windows' ? 'manual delayed' : 'mask'
}

function isRepositoryUrl(value: Value): boolean {
  return value === 'absent' || /^(?:file|https?|ftp):[^\s"<>\\^`{|}]*$/i.test(rubyToString(value))
}
