// Puppet on MRI, through scripts/puppet-compile.
import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { timeProcess } from './timing.mjs'

const PUPPET = fileURLToPath(new URL('../../scripts/puppet-compile', import.meta.url))
const FACTER_CONFIGS = ['/etc/facter/facter.conf', '/etc/puppetlabs/facter/facter.conf']

/** Puppet loads Facter, which on a virtual machine would ask cloud metadata addresses, and wait for them. */
export function requireQuietFacter() {
  if (FACTER_CONFIGS.some((path) => existsSync(path) && readFileSync(path, 'utf8').includes('EC2'))) return
  const line = 'facts : { blocklist : [ "EC2", "GCE", "az_metadata", "cloud" ] }'
  throw new Error(`First put this line in ${FACTER_CONFIGS.join(' or ')}:\n${line}`)
}

export function timeColdPuppet(subject, node) {
  return timeProcess([PUPPET, ...subject.flags(node)])
}

/** Compiles the nodes in one process that keeps its environment. Gives each one's catalog and milliseconds. */
export function compileWarm(subject, nodes) {
  const input = nodes.map((node) => `${JSON.stringify({ node, facts: subject.factsOf(node) })}\n`).join('')
  const output = execFileSync(PUPPET, ['--batch', '--warm', ...subject.flags()], {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  })
  return nodes.map((node, index) => {
    const { catalog, error, seconds } = JSON.parse(output.split('\n')[index])
    if (error) throw new Error(`Puppet fails on ${node}: ${error}`)
    return { node, catalog, milliseconds: seconds * 1000 }
  })
}
