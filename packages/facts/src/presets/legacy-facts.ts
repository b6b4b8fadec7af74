import { lazy, PFloat, PHash, type Value } from '@pupcat/types'
import { type FactPath, factAt } from './tree.ts'

/** Legacy facts that are a part of a structured fact under another name. */
const ALIASES = `
  osfamily os.family, operatingsystem os.name, operatingsystemrelease os.release.full,
  operatingsystemmajrelease os.release.major, architecture os.architecture, hardwaremodel os.hardware,
  lsbdistid os.distro.id, lsbdistcodename os.distro.codename, lsbdistdescription os.distro.description,
  lsbdistrelease os.distro.release.full, lsbmajdistrelease os.distro.release.major,
  lsbminordistrelease os.distro.release.minor,
  selinux os.selinux.enabled, selinux_enforced os.selinux.enforced, selinux_config_mode os.selinux.config_mode,
  selinux_config_policy os.selinux.config_policy, selinux_current_mode os.selinux.current_mode,
  selinux_policyversion os.selinux.policy_version,
  macosx_productname os.macosx.product, macosx_buildversion os.macosx.build,
  macosx_productversion os.macosx.version.full, macosx_productversion_major os.macosx.version.major,
  macosx_productversion_minor os.macosx.version.minor, macosx_productversion_patch os.macosx.version.patch,
  windows_product_name os.windows.product_name, windows_edition_id os.windows.edition_id,
  windows_installation_type os.windows.installation_type, windows_release_id os.windows.release_id,
  windows_display_version os.windows.display_version, system32 os.windows.system32,
  fqdn networking.fqdn, hostname networking.hostname, domain networking.domain,
  ipaddress networking.ip, netmask networking.netmask, network networking.network, macaddress networking.mac,
  ipaddress6 networking.ip6, netmask6 networking.netmask6, network6 networking.network6, scope6 networking.scope6,
  processorcount processors.count, physicalprocessorcount processors.physicalcount, hardwareisa processors.isa,
  memorysize memory.system.total, memoryfree memory.system.available,
  swapsize memory.swap.total, swapfree memory.swap.available,
  manufacturer dmi.manufacturer, productname dmi.product.name, serialnumber dmi.product.serial_number,
  uuid dmi.product.uuid, chassistype dmi.chassis.type,
  bios_vendor dmi.bios.vendor, bios_version dmi.bios.version, bios_release_date dmi.bios.release_date,
  id identity.user, gid identity.group, augeasversion augeas.version,
  rubyversion ruby.version, rubyplatform ruby.platform, rubysitedir ruby.sitedir,
  uptime system_uptime.uptime, uptime_days system_uptime.days, uptime_hours system_uptime.hours,
  uptime_seconds system_uptime.seconds,
  sshrsakey ssh.rsa.key, sshdsakey ssh.dsa.key, sshecdsakey ssh.ecdsa.key, sshed25519key ssh.ed25519.key`

const PER_INTERFACE = `
  ipaddress ip, netmask netmask, network network, macaddress mac, mtu mtu,
  ipaddress6 ip6, netmask6 netmask6, network6 network6, scope6 scope6`

/** Legacy facts that give a number of bytes in MiB. */
const MEBIBYTES = `
  memorysize_mb memory.system.total_bytes, memoryfree_mb memory.system.available_bytes,
  swapsize_mb memory.swap.total_bytes, swapfree_mb memory.swap.available_bytes`

export const MIB = 1024 ** 2

type Alias = readonly [legacy: string, path: FactPath]

export function table(text: string): Alias[] {
  return Array.from(text.matchAll(/(\w+) ([\w.]+)/g), ([, name = '', path = '']) => [name, path.split('.')])
}

const fixedAliases = lazy(() => table(ALIASES))
export const interfaceAliases: () => Alias[] = lazy(() => table(PER_INTERFACE))
const diskAliases = lazy(() => table('size size_bytes, vendor vendor, model model'))
export const mebibyteAliases: () => Alias[] = lazy(() => table(MEBIBYTES))

/** Each legacy name with the place of the same value, for a node with these facts. */
export function legacyAliases(facts: PHash): Alias[] {
  const interfaces = keysAt(facts, ['networking', 'interfaces']).flatMap((name) =>
    interfaceAliases().map(([prefix, key]): Alias => [`${prefix}_${name}`, ['networking', 'interfaces', name, ...key]]),
  )
  const disks = keysAt(facts, ['disks']).flatMap((name) =>
    diskAliases().map(([suffix, key]): Alias => [`blockdevice_${name}_${suffix}`, ['disks', name, ...key]]),
  )
  return [...fixedAliases(), ...interfaces, ...disks]
}

/** The legacy facts that go with a node's structured ones. */
export function legacyFacts(facts: PHash): Map<string, Value> {
  const legacy = new Map<string, Value>()
  const add = (name: string, value: Value | undefined): void => {
    if (value !== undefined && value !== '') legacy.set(name, value)
  }
  for (const [name, path] of legacyAliases(facts)) add(name, factAt(facts, path))
  for (const [name, path] of mebibyteAliases()) {
    const bytes = factAt(facts, path)
    if (typeof bytes === 'number') add(name, new PFloat(bytes / MIB))
  }
  add('interfaces', keysAt(facts, ['networking', 'interfaces']).sort().join())
  add('blockdevices', keysAt(facts, ['disks']).sort().join())
  const models = factAt(facts, ['processors', 'models'])
  if (Array.isArray(models)) for (const [at, model] of models.entries()) add(`processor${at}`, model)
  for (const type of keysAt(facts, ['ssh'])) {
    const prints = factAt(facts, ['ssh', type, 'fingerprints'])
    if (prints instanceof PHash) add(`sshfp_${type}`, [...prints.values()].join('\n'))
  }
  return legacy
}

export function keysAt(facts: PHash, path: FactPath): string[] {
  const hash = factAt(facts, path)
  return hash instanceof PHash ? Array.from(hash.keys(), String) : []
}
