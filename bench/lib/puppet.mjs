// Puppet on MRI, through scripts/puppet-compile.
import { execFile } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { onCore, timeProcess } from './timing.mjs'

/** @import { Subject } from './subject.mjs' */

/**
 * @typedef {object} Catalog
 * @property {{ tags: string[] }[]} resources
 * @property {{ source: string, target: string }[]} edges
 * @property {string[]} classes
 * @property {string[]} tags
 */

/**
 * @typedef {object} Answer
 * @property {string} node
 * @property {Catalog} [catalog]
 * @property {string} [error]
 * @property {number} seconds The processor time of this node.
 * @property {number} total_seconds The processor time of the process so far.
 */

const PUPPET = fileURLToPath(new URL('../../scripts/puppet-compile', import.meta.url))
const FACTER_CONFIGS = ['/etc/facter/facter.conf', '/etc/puppetlabs/facter/facter.conf']

/** Puppet loads Facter, which on a virtual machine would ask cloud metadata addresses, and wait for them. */
export function requireQuietFacter() {
  if (FACTER_CONFIGS.some((path) => existsSync(path) && readFileSync(path, 'utf8').includes('EC2'))) return
  const line = 'facts : { blocklist : [ "EC2", "GCE", "az_metadata", "cloud" ] }'
  throw new Error(`First put this line in ${FACTER_CONFIGS.join(' or ')}:\n${line}`)
}

/**
 * Milliseconds on the clock of a process that compiles the subject's first node.
 * @param {Subject} subject
 */
export function timeColdPuppet(subject) {
  return timeProcess([PUPPET, ...subject.firstNodeFlags()])
}

/**
 * Compiles the nodes in one process that keeps its environment, held to one core.
 * @param {Subject} subject
 * @param {string[]} nodes
 * @param {number} core
 * @returns {Promise<Answer[]>}
 */
export async function compileInOneProcess(subject, nodes, core) {
  const [program, ...args] = onCore(core, [PUPPET, '--batch', '--warm', ...subject.flags()])
  const running = promisify(execFile)(program, args, { maxBuffer: 2 ** 30 })
  running.child.stdin?.end(nodes.map((node) => `${JSON.stringify({ node, facts: subject.factsOf(node) })}\n`).join(''))
  const lines = (await running).stdout.trimEnd().split('\n')
  if (lines.length !== nodes.length) throw new Error(`Puppet printed ${lines.length} lines for ${nodes.length} nodes`)
  return lines.map((line, index) => ({ node: nodes[index], ...JSON.parse(line) }))
}
