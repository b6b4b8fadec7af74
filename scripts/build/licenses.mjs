import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { root } from './sources.mjs'

/**
 * Bundling is redistribution, so the licence of each package that went in ships too. `inputs` are esbuild's.
 * @param {string} out
 * @param {string[]} inputs
 */
export function writeLicenses(out, inputs) {
  const folders = new Set(inputs.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []))
  const notices = Array.from(folders, (folder) => {
    const path = join(root, folder)
    /** @type {{ name: string, version: string, license: string }} */
    const { name, version, license } = JSON.parse(readFileSync(join(path, 'package.json'), 'utf8'))
    const files = readdirSync(path).filter((file) => /^(licen[cs]e|notice)/i.test(file))
    return [`=== ${name} ${version} (${license})`, ...files.map((file) => readFileSync(join(path, file), 'utf8'))].join(
      '\n\n',
    )
  })
  writeFileSync(join(out, 'THIRD-PARTY-LICENSES.txt'), `${notices.sort().join('\n\n')}\n`)
}
