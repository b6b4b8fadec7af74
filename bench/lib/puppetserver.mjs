// Debian's Puppet Server, run from a scratch folder: plain HTTP on loopback, one JRuby, no CA and no update check.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdirSync, openSync, readFileSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'

/** @import { Subject } from './subject.mjs' */

const JAR = '/usr/share/puppetserver/puppetserver.jar'
const STOCK_SERVICES = '/etc/puppet/puppetserver/services.d/bootstrap.cfg'
const VENDOR_RUBY = '/usr/lib/puppetserver/ruby/vendor_ruby'
const START_SECONDS = 300

/** On JRuby, Facter reads no facter.conf, so no blocklist holds. This stands before it, and takes its HTTP client away. */
const OFFLINE_FACTER = `load '${VENDOR_RUBY}/facter.rb'
require 'facter/util/resolvers/http'
%i[get_request put_request].each { |name| Facter::Util::Resolvers::Http.define_singleton_method(name) { |*| '' } }
`

export const hasPuppetServer = () => existsSync(JAR)

/**
 * Compiles the nodes in turn, and gives each request's milliseconds on the clock. Java may use every core.
 * @param {Subject} subject
 * @param {string[]} nodes
 * @param {string} folder
 */
export async function compileOnServer(subject, nodes, folder) {
  const port = await freePort()
  const args = configure(subject, folder, port)
  const log = join(folder, 'server.log')
  const output = openSync(log, 'w')
  const server = spawn('java', args, { stdio: ['ignore', output, output] })
  const ended = once(server, 'exit')
  try {
    const url = `http://127.0.0.1:${port}`
    for (let waited = 0; !(await isRunning(url)); waited++) {
      if (server.exitCode !== null || waited > START_SECONDS) {
        throw new Error(`Puppet Server did not start:\n${readFileSync(log, 'utf8').slice(-3000)}`)
      }
      await sleep(1000)
    }
    const times = []
    for (const node of nodes) times.push(await timeRequest(url, subject, node))
    return times
  } finally {
    server.kill('SIGKILL')
    await ended
  }
}

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1')
  await once(probe, 'listening')
  const { port } = /** @type {import('node:net').AddressInfo} */ (probe.address())
  await once(probe.close(), 'close')
  return port
}

/** @param {string} url */
function isRunning(url) {
  return fetch(`${url}/status/v1/simple`).then(
    (response) => response.ok,
    () => false,
  )
}

/**
 * @param {string} url
 * @param {Subject} subject
 * @param {string} certname
 */
async function timeRequest(url, subject, certname) {
  const [hostname, ...domain] = certname.split('.')
  const body = JSON.stringify({
    certname,
    environment: 'production',
    persistence: { facts: false, catalog: false },
    facts: { values: { clientcert: certname, ...JSON.parse(readFileSync(subject.factsOf(certname), 'utf8')) } },
    trusted_facts: {
      values: { authenticated: 'remote', certname, hostname, domain: domain.join('.'), extensions: {} },
    },
  })
  const started = performance.now()
  const headers = { 'content-type': 'application/json', accept: 'application/json' }
  const response = await fetch(`${url}/puppet/v4/catalog`, { method: 'POST', headers, body })
  const text = await response.text()
  if (!response.ok) throw new Error(`Puppet Server fails on ${certname}: ${text.slice(0, 2000)}`)
  return performance.now() - started
}

/**
 * Writes the server's settings, and returns Java's arguments.
 * @param {Subject} subject
 * @param {string} folder
 * @param {number} port
 */
function configure({ settings }, folder, port) {
  mkdirSync(folder, { recursive: true })
  const strict = settings.compat === '8'
  const puppet = {
    certname: 'puppet',
    environmentpath: settings.environmentpath,
    basemodulepath: settings.basemodulepath ?? '',
    environment_timeout: 'unlimited',
    strict: strict ? 'error' : 'warning',
    strict_variables: strict,
    ssldir: join(folder, 'ssl'),
    cadir: join(folder, 'ca'),
    manage_internal_file_permissions: false,
  }
  const stock = readFileSync(STOCK_SERVICES, 'utf8').split('\n')
  const services = [
    ...stock.filter((line) => !/analytics|certificate-authority/.test(line)),
    'puppetlabs.services.ca.certificate-authority-disabled-service/certificate-authority-disabled-service',
    'puppetlabs.trapperkeeper.services.watcher.filesystem-watch-service/filesystem-watch-service',
  ]
  const config = {
    product: { 'check-for-updates': false },
    webserver: { host: '127.0.0.1', port },
    metrics: { 'server-id': 'localhost', 'metrics-webservice': { jolokia: { enabled: false } } },
    authorization: {
      version: 1,
      rules: [
        { name: 'all', 'sort-order': 1, 'match-request': { path: '/', type: 'path' }, 'allow-unauthenticated': true },
      ],
    },
    'jruby-puppet': {
      'ruby-load-path': [folder, VENDOR_RUBY],
      'gem-home': join(folder, 'gems'),
      'gem-path': [join(folder, 'gems'), '/usr/lib/puppetserver/vendored-jruby-gems'],
      'max-active-instances': 1,
      ...Object.fromEntries(['conf', 'code', 'var', 'run', 'log'].map((name) => [`server-${name}-dir`, folder])),
    },
  }
  /** @type {(name: string, text: string) => string} */
  const write = (name, text) => {
    writeFileSync(join(folder, name), text)
    return join(folder, name)
  }
  write('facter.rb', OFFLINE_FACTER)
  write(
    'puppet.conf',
    `[main]\n${Object.entries(puppet)
      .map(([name, value]) => `${name} = ${value}\n`)
      .join('')}`,
  )
  return [
    ...['sun.nio.ch', 'java.io'].flatMap((name) => ['--add-opens', `java.base/${name}=ALL-UNNAMED`]),
    ...['-Xms2g', '-Xmx2g', '-XX:ReservedCodeCacheSize=512m', '-Djruby.lib=/usr/share/jruby/lib', '-jar', JAR],
    ...['--config', `${write('server.conf', JSON.stringify(config))},/etc/puppet/puppetserver/conf.d/web-routes.conf`],
    ...['--bootstrap-config', write('services.cfg', services.join('\n'))],
  ]
}
