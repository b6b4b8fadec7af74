import { PUPPET_VERSIONS } from '@pupcat/evaluator'
import { isLinux, type Processor } from './os-facts.ts'
import type { System } from './systems.ts'
import type { Tree } from './tree.ts'

/** What Puppet's agent reports of itself, and stdlib's facts, which nearly every node has. */
export function agentFacts(system: System, processor: Processor, compat: 7 | 8): Tree {
  const puppet = PUPPET_VERSIONS[compat]
  const [facter, ruby] = compat === 7 ? ['4.3.0', '2.7.7'] : ['4.11.0', '3.2.7']
  const { family } = system
  const isWindows = family === 'windows'
  const { path, prefix, vardir, home, service, platform } = conventions(system, processor)
  return {
    puppetversion: puppet,
    clientversion: puppet,
    clientnoop: false,
    aio_agent_version: family === 'FreeBSD' ? undefined : puppet,
    facterversion: facter,
    ruby: { version: ruby, platform, sitedir: `${prefix}/lib/ruby/site_ruby/${ruby.slice(0, 3)}.0` },
    augeas: isWindows ? undefined : { version: '1.14.1' },
    path,
    identity: isWindows
      ? { user: 'NT AUTHORITY\\SYSTEM', privileged: true }
      : { user: 'root', uid: 0, group: isLinux(system) ? 'root' : 'wheel', gid: 0, privileged: true },
    env_windows_installdir: isWindows ? 'C:\\Program Files\\Puppet Labs\\Puppet' : undefined,
    is_pe: false,
    root_home: home,
    puppet_vardir: vardir,
    puppet_server: 'puppet',
    service_provider: service,
    package_provider: packageProvider(system),
  }
}

function conventions(system: System, processor: Processor): Readonly<Record<string, string>> {
  const unix = {
    path: '/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin',
    prefix: '/opt/puppetlabs/puppet',
    vardir: '/opt/puppetlabs/puppet/cache',
    home: '/root',
  }
  switch (system.family) {
    case 'windows':
      return {
        path: 'C:\\Windows\\system32;C:\\Windows;C:\\Windows\\System32\\WindowsPowerShell\\v1.0',
        prefix: 'C:/Program Files/Puppet Labs/Puppet/puppet',
        vardir: 'C:/ProgramData/PuppetLabs/puppet/cache',
        service: 'windows',
        platform: 'x64-mingw32',
      }
    case 'Darwin':
      return { ...unix, home: '/var/root', service: 'launchd', platform: `${processor}-darwin${system.major}` }
    case 'FreeBSD': {
      const platform = `${processor.replace('x86_64', 'amd64')}-freebsd${system.major}`
      return { ...unix, prefix: '/usr/local', vardir: '/var/puppet', service: 'freebsd', platform }
    }
    default:
      return { ...unix, service: 'systemd', platform: `${processor}-linux` }
  }
}

function packageProvider({ family, major }: System): string {
  if (family === 'RedHat') return major === '7' || major === '2' ? 'yum' : 'dnf'
  return { Debian: 'apt', Suse: 'zypper', FreeBSD: 'pkgng', Darwin: 'pkgdmg', windows: 'windows' }[family]
}
