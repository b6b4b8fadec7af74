import type { System } from './systems.ts'
import type { Tree } from './tree.ts'

export type Processor = 'x86_64' | 'aarch64'

/** The facts that tell one operating system from another. */
export function osFacts(system: System, processor: Processor): Tree {
  const { name, family } = system
  const hardware = hardwareModel(system, processor)
  const kernelrelease = processor === 'x86_64' ? system.kernel : onArm(system.kernel)
  const kernelversion = /^[\d.]+/.exec(kernelrelease)?.[0] ?? kernelrelease
  return {
    os: { name, family, hardware, architecture: architecture(system, hardware), ...details(system) },
    kernel: isLinux(system) ? 'Linux' : family,
    kernelrelease,
    kernelversion,
    kernelmajversion: kernelversion.split('.', family === 'FreeBSD' ? 1 : 2).join('.'),
  }
}

export function isLinux({ family }: System): boolean {
  return family === 'Debian' || family === 'RedHat' || family === 'Suse'
}

export function hardwareModel({ family }: System, processor: Processor): string {
  if (processor === 'x86_64') return family === 'FreeBSD' ? 'amd64' : processor
  return family === 'FreeBSD' || family === 'Darwin' || family === 'windows' ? 'arm64' : processor
}

function architecture({ family }: System, hardware: string): string {
  if (hardware !== 'x86_64') return hardware
  if (family === 'windows') return 'x64'
  return family === 'Debian' ? 'amd64' : hardware
}

function onArm(kernel: string): string {
  return kernel.replace('amd64', 'arm64').replace('x86_64', 'aarch64')
}

/** Ubuntu's `24.04` is a major release, with no minor one. */
export function releaseParts(name: string, full: string): { major: string; minor: string | undefined } {
  const [major = full, minor] = name === 'Ubuntu' ? [full.split('.', 2).join('.')] : full.split(/[.-]/)
  return { major, minor }
}

function details(system: System): Tree {
  const { name, family, full, codename } = system
  const release = { full, ...releaseParts(name, full) }
  if (family === 'FreeBSD') return { release: { ...release, branch: 'RELEASE' } }
  if (family === 'Darwin') return { release, macosx: macOs(system) }
  if (family === 'windows') return { release, windows: windows(system) }
  return {
    release,
    distro: { id: system.distributor, codename, description: description(system), release },
    selinux: family === 'RedHat' ? enforcingSelinux() : { enabled: false },
  }
}

function description({ name, distributor, full, codename }: System): string {
  if (name === 'Ubuntu') return `Ubuntu ${full} LTS`
  if (name === 'Debian') return `Debian GNU/Linux ${releaseParts(name, full).major} (${codename})`
  const product = new Map([
    ['RedHatEnterprise', 'Red Hat Enterprise Linux release'],
    ['Rocky', 'Rocky Linux release'],
    ['OracleServer', 'Oracle Linux Server release'],
    ['CentOS', 'CentOS Linux release'],
    ['CentOSStream', 'CentOS Stream release'],
    ['Amazon', 'Amazon Linux release'],
    ['SUSE', 'SUSE Linux Enterprise Server'],
    ['openSUSE', 'openSUSE Leap'],
  ]).get(distributor)
  return `${product ?? `${name} release`} ${full}${codename === 'n/a' ? '' : ` (${codename})`}`
}

function enforcingSelinux(): Tree {
  return {
    enabled: true,
    enforced: true,
    config_mode: 'enforcing',
    config_policy: 'targeted',
    current_mode: 'enforcing',
    policy_version: '33',
  }
}

function macOs({ major: darwin, codename: full }: System): Tree {
  const [major, minor, patch] = full.split('.')
  return { product: 'macOS', build: `${darwin}A100`, version: { full, major, minor, patch } }
}

function windows({ codename: product, major }: System): Tree {
  const isServer = product.includes('Server')
  const version = { 10: '22H2', 11: '24H2', 2016: '1607', 2019: '1809', 2022: '21H2' }[major] ?? '24H2'
  return {
    product_name: product,
    edition_id: isServer ? 'ServerStandard' : 'Enterprise',
    installation_type: isServer ? 'Server' : 'Client',
    release_id: version,
    display_version: version.includes('H') ? version : undefined,
    system32: 'C:\\Windows\\system32',
  }
}
