import { createHash } from 'node:crypto'
import { PFloat } from '@pupcat/types'
import { instructionSet, isLinux, type Processor } from './os-facts.ts'
import type { System } from './systems.ts'
import { humanSize, type Tree } from './tree.ts'

const GIB = 1024 ** 3

/** A virtual machine with 4 cores, 8 GiB and one disk. Its addresses are among those reserved for documentation. */
export function machineFacts(system: System, processor: Processor, node: string): Tree {
  const isWindows = system.family === 'windows'
  const model = processor === 'x86_64' ? 'Virtual x86-64 CPU @ 2.40GHz' : 'Virtual ARMv8 CPU'
  return {
    is_virtual: true,
    virtual: 'kvm',
    dmi: {
      manufacturer: 'QEMU',
      bios: { vendor: 'SeaBIOS', version: '1.16.3', release_date: '04/01/2014' },
      chassis: { type: 'Other' },
      product: { name: 'Standard PC', serial_number: '0', uuid: uuidOf(node) },
    },
    processors: {
      count: 4,
      physicalcount: 1,
      cores: 4,
      threads: 1,
      isa: instructionSet(system, processor),
      models: Array(4).fill(model),
      speed: '2.40 GHz',
    },
    memory: { system: usage('total', 8 * GIB, 2 * GIB), swap: isWindows ? undefined : usage('total', 2 * GIB, 0) },
    networking: networking(system),
    system_uptime: { days: 1, hours: 24, seconds: 86400, uptime: '1 day' },
    timezone: isWindows ? 'Coordinated Universal Time' : 'UTC',
    fips_enabled: false,
    ...(isWindows ? {} : { ...storage(system), ssh: hostKeys(node), load_averages: loadAverages() }),
  }
}

function usage(whole: 'total' | 'size', total: number, used: number): Tree {
  return {
    [whole]: humanSize(total),
    [`${whole}_bytes`]: total,
    used: humanSize(used),
    used_bytes: used,
    available: humanSize(total - used),
    available_bytes: total - used,
    capacity: `${((100 * used) / total).toFixed(2)}%`,
  }
}

function loadAverages(): Tree {
  return { '1m': new PFloat(0.1), '5m': new PFloat(0.1), '15m': new PFloat(0.1) }
}

function networking(system: System): Tree {
  const names = new Map([
    ['FreeBSD', 'vtnet0'],
    ['OpenBSD', 'vio0'],
    ['Solaris', 'net0'],
    ['Darwin', 'en0'],
    ['windows', 'Ethernet'],
  ])
  const primary = names.get(system.family) ?? 'eth0'
  const outer = { mac: '00:00:5e:00:53:0a', mtu: 1500 }
  const ipv4 = { address: '192.0.2.10', netmask: '255.255.255.0', network: '192.0.2.0' }
  const ipv6 = { address: '2001:db8::10', netmask: 'ffff:ffff:ffff:ffff::', network: '2001:db8::', scope6: 'global' }
  const loopback = bound(
    { address: '127.0.0.1', netmask: '255.0.0.0', network: '127.0.0.0' },
    { address: '::1', netmask: Array(8).fill('ffff').join(':'), network: '::1', scope6: 'host' },
  )
  const interfaces = {
    [primary]: { ...outer, ...bound(ipv4, ipv6) },
    [isLinux(system) ? 'lo' : 'lo0']: system.family === 'windows' ? undefined : { mtu: 65536, ...loopback },
  }
  return { primary, ...outer, ...addresses(ipv4, ipv6), interfaces }
}

function addresses(ipv4: Tree, ipv6: Tree): Tree {
  return {
    ip: ipv4.address,
    netmask: ipv4.netmask,
    network: ipv4.network,
    ip6: ipv6.address,
    netmask6: ipv6.netmask,
    network6: ipv6.network,
    scope6: ipv6.scope6,
  }
}

function bound(ipv4: Tree, ipv6: Tree): Tree {
  return { ...addresses(ipv4, ipv6), bindings: [ipv4], bindings6: [ipv6] }
}

function storage({ family }: System): Tree {
  const [disk, device, filesystem] = new Map([
    ['Debian', ['vda', '/dev/vda1', 'ext4']],
    ['Suse', ['vda', '/dev/vda1', 'btrfs']],
    ['FreeBSD', ['vtbd0', '/dev/vtbd0p2', 'ufs']],
    ['OpenBSD', ['sd0', '/dev/sd0a', 'ffs']],
    ['Solaris', ['sd0', 'rpool/ROOT/solaris', 'zfs']],
    ['Darwin', ['disk0', '/dev/disk1s1', 'apfs']],
  ]).get(family) ?? ['vda', '/dev/vda1', 'xfs']
  const size = { size: humanSize(40 * GIB), size_bytes: 40 * GIB }
  const root = { device, filesystem, options: ['rw'], ...usage('size', 40 * GIB, 10 * GIB) }
  const common = { filesystems: filesystem, mountpoints: { '/': root } }
  if (family === 'Darwin' || family === 'OpenBSD' || family === 'Solaris') return common
  return {
    ...common,
    disks: { [String(disk)]: { ...size, type: 'ssd', vendor: '0x1af4' } },
    partitions: { [String(device)]: { ...size, filesystem, mount: '/' } },
  }
}

function bytesOf(seed: string, length: number): Buffer {
  return createHash('shake256', { outputLength: length }).update(seed).digest()
}

function uuidOf(node: string): string {
  return bytesOf(node, 16)
    .toString('hex')
    .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
}

/** Public keys of the right shape, which differ from node to node. No private key goes with them. */
function hostKeys(node: string): Tree {
  const key = (type: string, sshfp: number, ...fields: (string | Buffer)[]): Tree => {
    const parts = [type, ...fields].map((field) => Buffer.from(field))
    const blob = Buffer.concat(parts.flatMap((part) => [Buffer.of(0, 0, part.length >> 8, part.length), part]))
    const digest = (algorithm: string): string => createHash(algorithm).update(blob).digest('hex')
    return {
      type,
      key: blob.toString('base64'),
      fingerprints: { sha1: `SSHFP ${sshfp} 1 ${digest('sha1')}`, sha256: `SSHFP ${sshfp} 2 ${digest('sha256')}` },
    }
  }
  const filled = (length: number, ...first: number[]): Buffer =>
    Buffer.concat([Buffer.from(first), bytesOf(`${length} ${node}`, length)])
  return {
    rsa: key('ssh-rsa', 1, Buffer.of(1, 0, 1), filled(255, 0, 0xc0)),
    ecdsa: key('ecdsa-sha2-nistp256', 3, 'nistp256', filled(64, 4)),
    ed25519: key('ssh-ed25519', 4, filled(32)),
  }
}
