// The default subject: bench/site, with 16 kinds of node, each repeated with a name, address, size and data of its own.
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Float, openEnvironment } from 'pupcat'

/** @type {[host: string, preset: string, addressEnd: number, gigabytes: number, cores: number, datacenter: string][]} */
const KINDS = [
  ['www1', 'debian-11', 21, 8, 4, 'north'],
  ['www2', 'rocky-8', 22, 16, 8, 'south'],
  ['www3', 'ubuntu-20.04', 23, 4, 2, 'south'],
  ['lb1', 'debian-11', 11, 4, 4, 'north'],
  ['lb2', 'centos-7', 12, 4, 2, 'south'],
  ['db1', 'debian-10', 31, 64, 16, 'north'],
  ['db2', 'centos-8', 32, 32, 8, 'south'],
  ['pg1', 'debian-11', 35, 32, 8, 'north'],
  ['pg2', 'ubuntu-20.04', 36, 16, 8, 'south'],
  ['mq1', 'debian-11', 41, 8, 4, 'north'],
  ['cache1', 'ubuntu-20.04', 45, 16, 4, 'north'],
  ['ns1', 'debian-10', 53, 2, 2, 'north'],
  ['ha1', 'centos-7', 61, 8, 4, 'north'],
  ['ha2', 'centos-7', 62, 8, 4, 'south'],
  ['ctl1', 'debian-11', 71, 64, 16, 'north'],
  ['compute1', 'rocky-8', 81, 256, 32, 'north'],
]

/** What the modules' own custom facts would report. */
const MODULE_FACTS = {
  apache_version: '2.4.54',
  collectd_version: '5.12.0',
  haproxy_version: '2.2.9',
  iptables_version: '1.8.7',
  iptables_persistent_version: '1.0.14',
  mysql_version: '10.5.18',
  os_immutable: '<_IMMUTABLE_>',
  os_package_type: 'debian',
  os_service_default: '<SERVICE DEFAULT>',
  os_workers: 8,
  os_workers_keystone: 16,
  os_workers_large: 8,
  os_workers_small: 4,
  ovs_version: '2.15.0',
  python_dir: '/usr/lib/python3/dist-packages',
  rabbitmq_version: '3.8.9',
  root_home: '/root',
  service_provider: 'systemd',
  ssh_server_version_release: '8.4',
  systemd: true,
  systemd_internal_services: { 'systemd-journald.service': 'static' },
}

export const KINDS_OF_NODE = KINDS.length

/**
 * Writes `count` nodes under `folder`, and returns their names in rounds of one of each kind.
 * @param {string} folder
 * @param {number} count
 */
export async function layExampleFleet(folder, count) {
  const [site, factsFolder] = [join(folder, 'environments/production'), join(folder, 'facts')]
  cpSync(fileURLToPath(new URL('../site', import.meta.url)), site, { recursive: true })
  mkdirSync(factsFolder)
  const environment = await openEnvironment({ directory: site, compat: 7 })
  const nodes = []
  const kinds = Array.from({ length: Math.ceil(count / KINDS.length) }, () => KINDS).flat()
  for (const [index, [host, os, address, gigabytes, processors, datacenter]] of kinds.slice(0, count).entries()) {
    const round = Math.floor(index / KINDS.length)
    const newHost = host.replace(/\d+$/, (number) => `${round + 10}${number}`)
    const node = `${newHost}.example.com`
    const network = `10.${round % 256}.${2 + (round >> 8)}.`
    const overrides = {
      ...MODULE_FACTS,
      datacenter,
      tier: host === 'www3' ? 'staging' : 'production',
      networking: { ip: network + address },
      memory: { system: { total_bytes: gigabytes * 2 ** 30 + round * 2 ** 28 } },
      processors: { count: processors },
    }
    const facts = await environment.evaluate('$facts', { node, os, facts: overrides })
    writeFileSync(join(factsFolder, `${node}.json`), JSON.stringify(facts, asPlainJson))
    const data = [`${host}.example.com`, host].map((name) => join(site, `data/nodes/${name}.yaml`)).find(existsSync)
    const text = data && readFileSync(data, 'utf8').replaceAll(new RegExp(`\\b${host}\\b`, 'g'), newHost)
    if (text) writeFileSync(join(site, `data/nodes/${node}.yaml`), text.replaceAll('192.0.2.', network))
    nodes.push(node)
  }
  return nodes
}

/**
 * A replacer for `JSON.stringify` of Puppet's values.
 * @param {string} _key
 * @param {unknown} value
 * @returns {unknown}
 */
function asPlainJson(_key, value) {
  if (value instanceof Float) return value.value
  return value instanceof Map ? Object.fromEntries(value) : value
}
