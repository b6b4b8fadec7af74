import { openEnvironment, runSpecs } from '@pupcat/api'
import { scratchFolder } from '@pupcat/harness'

const METADATA = {
  name: 'example-web',
  version: '1.0.0',
  author: 'example',
  license: 'MIT',
  source: '',
  dependencies: [{ name: 'puppetlabs/stdlib' }],
  operatingsystem_support: [
    { operatingsystem: 'Debian', operatingsystemrelease: ['12'] },
    { operatingsystem: 'RedHat', operatingsystemrelease: ['9'] },
  ],
}

export const TIMEOUT = 120_000

/** A module named `web`, with these files. */
export function moduleOf(files) {
  return scratchFolder({ 'metadata.json': JSON.stringify(METADATA), ...files })
}

/** Runs the suite of a folder, and gives its report in each format. */
export async function run(directory, options = {}, environment = {}) {
  const texts = { json: '', progress: '', documentation: '', junit: '' }
  const outputs = Object.keys(texts).map((format) => ({
    format,
    write: (text) => {
      texts[format] += text
    },
  }))
  const summary = await runSpecs(await openEnvironment({ directory, ...environment }), { ...options, outputs })
  const { examples, messages = [] } = JSON.parse(texts.json)
  return { ...texts, summary, examples, messages, described: examples.map(({ description }) => description) }
}
