import { PUPPET_VERSIONS } from '@pupcat/evaluator'
import { isBsd, isLinux, type Processor } from './os-facts.ts'
import type { System } from './systems.ts'
import type { Tree } from './tree.ts'

/** As the facts `os.family` and `os.release.major` have them, for any system. */
interface Platform {
  readonly family: string
  readonly major: string
}

/** What Facter reports of the Puppet installation that runs it. */
export function installationFacts(system: System, processor: Processor, compat: 7 | 8): Tree {
  const [facter, ruby] = compat === 7 ? ['4.3.0', '2.7.7'] : ['4.11.0', '3.2.7']
  const { family } = system
  const isWindows = family === 'windows'
  const isPackaged = !isBsd(system) && family !== 'Archlinux' && family !== 'Gentoo'
  const ownPrefix = isWindows ? 'C:/Program Files/Puppet Labs/Puppet/puppet' : '/opt/puppetlabs/puppet'
  const prefix = isPackaged ? ownPrefix : isBsd(system) ? '/usr/local' : '/usr'
  const group = isLinux(system) || family === 'Solaris' ? 'root' : 'wheel'
  return {
    aio_agent_version: isPackaged ? PUPPET_VERSIONS[compat] : undefined,
    facterversion: facter,
    ruby: {
      version: ruby,
      platform: rubyPlatform(system, processor),
      sitedir: `${prefix}/lib/ruby/site_ruby/${ruby.slice(0, 3)}.0`,
    },
    augeas: isWindows ? undefined : { version: '1.14.1' },
    path: isWindows
      ? 'C:\\Windows\\system32;C:\\Windows;C:\\Windows\\System32\\WindowsPowerShell\\v1.0'
      : '/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin',
    identity: isWindows
      ? { user: 'NT AUTHORITY\\SYSTEM', privileged: true }
      : { user: 'root', uid: 0, group, gid: 0, privileged: true },
    env_windows_installdir: isWindows ? 'C:\\Program Files\\Puppet Labs\\Puppet' : undefined,
  }
}

/** What Puppet's agent adds to Facter's facts, and stdlib's facts, which nearly every node has. */
export function agentFacts(platform: Platform, compat: 7 | 8): Tree {
  const { family } = platform
  const unixVardir = isBsd(platform) ? '/var/puppet' : '/opt/puppetlabs/puppet/cache'
  const [service, packages] = providers(platform)
  return {
    puppetversion: PUPPET_VERSIONS[compat],
    clientversion: PUPPET_VERSIONS[compat],
    clientnoop: false,
    is_pe: false,
    root_home: family === 'windows' ? undefined : family === 'Darwin' ? '/var/root' : '/root',
    puppet_vardir: family === 'windows' ? 'C:/ProgramData/PuppetLabs/puppet/cache' : unixVardir,
    puppet_server: 'puppet',
    service_provider: service,
    package_provider: packages,
  }
}

function rubyPlatform({ family, major }: System, processor: Processor): string {
  const platforms = new Map([
    ['windows', 'x64-mingw32'],
    ['Darwin', `${processor}-darwin${major}`],
    ['FreeBSD', `${processor.replace('x86_64', 'amd64')}-freebsd${major}`],
    ['OpenBSD', `${processor}-openbsd`],
    ['Solaris', 'i386-solaris2.11'],
  ])
  return platforms.get(family) ?? `${processor}-linux`
}

/** The default providers of services and of packages. Empty for a family that we do not know. */
function providers({ family, major }: Platform): readonly string[] {
  const byFamily = new Map([
    ['RedHat', [/^[56]$/.test(major) ? 'redhat' : 'systemd', /^[2567]$/.test(major) ? 'yum' : 'dnf']],
    ['Debian', ['systemd', 'apt']],
    ['Suse', ['systemd', 'zypper']],
    ['Archlinux', ['systemd', 'pacman']],
    ['Gentoo', ['openrc', 'portage']],
    ['FreeBSD', ['freebsd', 'pkgng']],
    ['OpenBSD', ['openbsd', 'openbsd']],
    ['Solaris', ['smf', 'pkg']],
    ['Darwin', ['launchd', 'pkgdmg']],
    ['windows', ['windows', 'windows']],
  ])
  return byFamily.get(family) ?? []
}
