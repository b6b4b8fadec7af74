import type { FactSuccessor } from '@pupcat/evaluator'
import { lazy, PHash } from '@pupcat/types'
import { interfaceAliases, keysAt, legacyAliases, mebibyteAliases, table } from './legacy-facts.ts'

/** Legacy facts that real agents send, and that no preset has. */
const MORE_ALIASES = `
  lsbrelease os.distro.specification, swapencrypted memory.swap.encrypted, xendomains xen.domains,
  boardmanufacturer dmi.board.manufacturer, boardproductname dmi.board.product, boardassettag dmi.board.asset_tag,
  boardserialnumber dmi.board.serial_number, chassisassettag dmi.chassis.asset_tag, zonename solaris_zones.current,
  sp_boot_mode system_profiler.boot_mode, sp_boot_rom_version system_profiler.boot_rom_version,
  sp_boot_volume system_profiler.boot_volume, sp_cpu_type system_profiler.processor_name,
  sp_current_processor_speed system_profiler.processor_speed, sp_kernel_version system_profiler.kernel_version,
  sp_l2_cache_core system_profiler.l2_cache_per_core, sp_l3_cache system_profiler.l3_cache,
  sp_local_host_name system_profiler.computer_name, sp_machine_model system_profiler.model_identifier,
  sp_machine_name system_profiler.model_name, sp_number_processors system_profiler.cores,
  sp_os_version system_profiler.system_version, sp_packages system_profiler.processors,
  sp_physical_memory system_profiler.memory, sp_platform_uuid system_profiler.hardware_uuid,
  sp_secure_vm system_profiler.secure_virtual_memory, sp_serial_number system_profiler.serial_number,
  sp_smc_version_system system_profiler.smc_version, sp_uptime system_profiler.uptime,
  sp_user_name system_profiler.username`

/** Those whose successor has another shape. */
const RESHAPED: readonly (readonly [name: string, path: string, caveat: string])[] = [
  ['interfaces', 'networking.interfaces', 'a hash whose keys are the names'],
  ['blockdevices', 'disks', 'a hash whose keys are the names'],
  ['zones', 'solaris_zones.zones', 'a hash of the zones'],
  ['dhcp_servers', 'networking.dhcp', "the primary interface's server"],
  ...['dsa', 'ecdsa', 'ed25519', 'rsa'].map(
    (type) => [`sshfp_${type}`, `ssh.${type}.fingerprints`, 'a hash by algorithm'] as const,
  ),
]

const moreAliases = lazy(() => table(MORE_ALIASES))

/** The names of the legacy facts, each with what replaces it. Those named after a device are the ones of this node. */
export function legacySuccessors(facts: PHash): Map<string, FactSuccessor> {
  const successors = new Map<string, FactSuccessor>()
  for (const [name, keys] of [...legacyAliases(facts), ...moreAliases()]) successors.set(name, { keys })
  for (const [name, keys] of mebibyteAliases()) successors.set(name, { keys, caveat: 'in bytes' })
  for (const [name, path, caveat] of RESHAPED) successors.set(name, { keys: path.split('.'), caveat })
  for (const name of facts.keys().map(String)) {
    const keys = successors.has(name) ? undefined : deviceKeys(name, facts)
    if (keys) successors.set(name, { keys })
  }
  return successors
}

/** The device must be one of the node's, since a custom fact may well be named `network_zone` or `zone_web_id`. */
function deviceKeys(name: string, facts: PHash): FactSuccessor['keys'] | undefined {
  const [, processor] = /^processor(\d+)$/.exec(name) ?? []
  if (processor) return ['processors', 'models', Number(processor)]
  const [, disk, ofDisk] = /^blockdevice_(.+)_(size|vendor|model)$/.exec(name) ?? []
  if (disk && ofDisk) return ['disks', disk, ofDisk === 'size' ? 'size_bytes' : ofDisk]
  const [, zone = '', ofZone] = /^zone_(.+)_(brand|id|iptype|name|path|status|uuid)$/.exec(name) ?? []
  if (ofZone && keysAt(facts, ['solaris_zones', 'zones']).includes(zone)) {
    return ['solaris_zones', 'zones', zone, ...(ofZone === 'name' ? [] : [ofZone === 'iptype' ? 'ip_type' : ofZone])]
  }
  if (name.startsWith('ldom_') && facts.get('ldom') instanceof PHash) return ['ldom']
  const [prefix, key] = interfaceAliases().find(([start]) => name.startsWith(`${start}_`)) ?? []
  const device = prefix && interfaceNamed(name.slice(prefix.length + 1), facts)
  return device && key ? ['networking', 'interfaces', device, ...key] : undefined
}

/** Facter's releases differ in how they spell `eth0:1` or `Ethernet 2` inside a fact's name. */
function interfaceNamed(spelling: string, facts: PHash): string | undefined {
  const plain = (name: string): string => name.toLowerCase().replace(/\W/g, '_')
  const names = [...keysAt(facts, ['networking', 'interfaces']), ...String(facts.get('interfaces') ?? '').split(',')]
  return names.find((name) => plain(name) === plain(spelling))
}
