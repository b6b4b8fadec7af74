import { LINUX_FAMILIES, type System } from './systems.ts'
import type { Tree } from './tree.ts'

export type Processor = 'x86_64' | 'aarch64'

/** The facts that tell one operating system from another. */
export function osFacts(system: System, processor: Processor): Tree {
  const { name, family } = system
  const hardware = hardwareModel(system, processor)
  const kernelrelease = processor === 'x86_64' ? system.kernel : onArm(system.kernel)
  const kernelversion = family === 'Solaris' ? system.full : (/^[\d.]+/.exec(kernelrelease)?.[0] ?? kernelrelease)
  return {
    os: { name, family, hardware, architecture: architecture(system, hardware), ...details(system) },
    kernel: isLinux(system) ? 'Linux' : family === 'Solaris' ? 'SunOS' : family,
    kernelrelease,
    kernelversion,
    kernelmajversion: kernelversion.split('.', isBsd(system) || family === 'Solaris' ? 1 : 2).join('.'),
  }
}

export function isLinux({ family }: System): boolean {
  return LINUX_FAMILIES.some((linux) => linux === family)
}

export function isBsd({ family }: { readonly family: string }): boolean {
  return family === 'FreeBSD' || family === 'OpenBSD'
}

export function hardwareModel(system: System, processor: Processor): string {
  if (processor !== 'x86_64') return isLinux(system) ? processor : 'arm64'
  if (system.family === 'Solaris') return 'i86pc'
  return isBsd(system) ? 'amd64' : processor
}

/** What `uname -p` says, which many a Linux leaves unanswered. */
export function instructionSet(system: System, processor: Processor): string {
  const { name, family, major } = system
  const isSilent =
    name === 'Debian' ||
    name === 'Archlinux' ||
    (name === 'Fedora' ? Number(major) >= 38 : family === 'RedHat' && major === '10')
  if (isSilent) return 'unknown'
  if (processor === 'x86_64' && family === 'windows') return 'x64'
  if (processor === 'x86_64' && (family === 'Darwin' || family === 'Solaris')) return 'i386'
  return hardwareModel(system, processor)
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
  const [major = full, minor] =
    name === 'Ubuntu' || name === 'Pop!_OS' ? [full.split('.', 2).join('.')] : full.split(/[.-]/)
  return { major, minor }
}

function details(system: System): Tree {
  const { name, family, full, codename } = system
  const release = { full, ...releaseParts(name, full) }
  if (family === 'FreeBSD') return { release: { ...release, branch: 'RELEASE' } }
  if (family === 'Darwin') return { release, macosx: macOs(system) }
  if (family === 'windows') return { release, windows: windows(system) }
  if (!isLinux(system)) return { release }
  const distro = {
    id: system.distributor,
    codename: codename || undefined,
    description: description(system),
    release: family === 'Archlinux' ? { full: 'rolling', major: 'rolling' } : release,
  }
  return { release, distro, selinux: selinux(system) }
}

function description({ name, distributor, full, codename }: System): string {
  const { major, minor } = releaseParts(name, full)
  const special = new Map([
    ['Ubuntu', `Ubuntu ${full}${/[02468]\.04$/.test(full) ? ' LTS' : ''}`],
    ['Pop!_OS', `Pop!_OS ${full}`],
    ['Debian', `Debian GNU/Linux ${major} (${codename})`],
    ['OracleLinux', `Oracle Linux Server ${full}`],
    ['SLES', `SUSE Linux Enterprise Server ${major === '16' ? full : `${major} SP${minor}`}`],
    ['openSUSE', `openSUSE Leap ${full}`],
    ['Archlinux', 'Arch Linux'],
    ['Gentoo', 'Gentoo Linux'],
  ]).get(name)
  if (special) return special
  const product = new Map([
    ['RedHatEnterprise', 'Red Hat Enterprise Linux release'],
    ['Rocky', 'Rocky Linux release'],
    ['Scientific', 'Scientific Linux release'],
    ['CentOS', 'CentOS Linux release'],
    ['CentOSStream', 'CentOS Stream release'],
    ['Amazon', 'Amazon Linux release'],
  ]).get(distributor)
  return `${product ?? `${name} release`} ${full}${codename && ` (${codename})`}`
}

function selinux({ name, family, major }: System): Tree {
  if (family !== 'RedHat' || (name === 'Amazon' && major !== '2023')) return { enabled: false }
  const mode = name === 'Amazon' ? 'permissive' : 'enforcing'
  const newest = name === 'Fedora' && Number(major) >= 42 ? '35' : '33'
  return {
    enabled: true,
    enforced: mode === 'enforcing',
    config_mode: mode,
    config_policy: 'targeted',
    current_mode: mode,
    policy_version: major === '7' ? '31' : newest,
  }
}

function macOs({ major: darwin, codename: full }: System): Tree {
  const [major, minor, patch] = full.split('.')
  return { product: 'macOS', build: `${darwin}A100`, version: { full, major, minor, patch } }
}

function windows({ codename: product, major, isCore }: System): Tree {
  const isServer = product.includes('Server')
  const version = { 10: '22H2', 11: '24H2', 2016: '1607', 2019: '1809', 2022: '21H2', 2025: '24H2' }[major]
  return {
    product_name: product,
    edition_id: isServer ? 'ServerStandard' : 'Enterprise',
    installation_type: isCore ? 'Server Core' : isServer ? 'Server' : 'Client',
    release_id: version,
    display_version: version?.includes('H') ? version : undefined,
    system32: 'C:\\Windows\\system32',
  }
}
