// The same tests, written for vitest and for rspec-puppet.

/** @typedef {ReturnType<typeof makeCases>} Cases */

export const NODE = 'www1.example.com'
export const OS = 'debian-11'

/**
 * Every test gives the class `apache` parameters of its own, so that no catalog can be reused.
 * @param {number} count
 */
export function makeCases(count) {
  return Array.from({ length: count }, (_, at) => ({
    name: `case ${at + 1}`,
    parameters: {
      timeout: String(30 + at),
      serveradmin: `admin${at}@example.com`,
      mpm_module: ['worker', 'prefork', 'event'][at % 3],
      default_mods: at % 4 !== 0,
      default_ssl_vhost: at % 5 === 0,
      service_enable: at % 2 === 0,
    },
  }))
}

/**
 * @param {Cases} cases
 * @param {string} modulePath
 */
export function vitestFile(cases, modulePath) {
  const tests = cases.map(
    ({ name, parameters }) => `
test('${name}', async () => {
  const catalog = await environment.compile({ ...node, class: 'apache', parameters: ${JSON.stringify(parameters)} })
  expect(catalog).toCompile()
  expect(catalog).toContainResource('File', '/etc/apache2/apache2.conf', { content: /^Timeout ${parameters.timeout}$/m })
  expect(catalog).toContainResource('Service', 'httpd', { enable: ${parameters.service_enable} })
  expect(catalog).toApplyInOrder('Package[httpd]', 'File[/etc/apache2/apache2.conf]')
})
`,
  )
  return `import { openEnvironment } from 'pupcat'
import { expect, test } from 'vitest'

const environment = await openEnvironment({ modulePath: ${JSON.stringify(modulePath)}, compat: 7 })
const node = { node: '${NODE}', os: '${OS}' }
${tests.join('')}`
}

/** @param {Cases} cases */
export function rspecFile(cases) {
  const contexts = cases.map(({ name, parameters }) => {
    const pairs = Object.entries(parameters).map(([key, value]) => `${key}: ${JSON.stringify(value)}`)
    return `
  context '${name}' do
    let(:params) { { ${pairs.join(', ')} } }

    it do
      is_expected.to compile
      is_expected.to contain_file('/etc/apache2/apache2.conf').with_content(/^Timeout ${parameters.timeout}$/)
      is_expected.to contain_service('httpd').with_enable(${parameters.service_enable})
      is_expected.to contain_package('httpd').that_comes_before('File[/etc/apache2/apache2.conf]')
    end
  end
`
  })
  return `require_relative '../spec_helper'

describe 'apache' do
  let(:node) { '${NODE}' }
  let(:facts) { Facter.to_hash }
${contexts.join('')}end
`
}

export const VITEST_CONFIG = `import { pupcat } from 'pupcat/vitest/plugin'

export default { plugins: [pupcat()], test: { maxWorkers: Number(process.env.BENCH_JOBS), testTimeout: 60_000 } }
`

export const SPEC_HELPER = `abort 'The real Facter would be loaded' unless $LOAD_PATH.resolve_feature_path('facter').last.end_with?('/stand-in/facter.rb')
require 'facter'
require 'rspec-puppet'

RSpec.configure do |config|
  config.module_path = ENV.fetch('BENCH_MODULE_PATH')
  config.environmentpath = File.join(__dir__, 'environments')
end
`
