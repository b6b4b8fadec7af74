import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { listPresets } from '@pupcat/api'
import { CONTROL_REPO, pupcat, ROOT, scratchFolder } from '@pupcat/harness'
import { expect, test } from 'vitest'
import { matchers } from '../src/matchers/index.ts'
import { projectOf, runVitest } from './project.ts'

const guides = ['testing.md', 'snapshots.md', 'from-rspec-puppet.md']
  .map((name) => readFileSync(join(ROOT, 'docs', name), 'utf8'))
  .join('\n')
const blocks = (language) =>
  Array.from(guides.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms')), ([, text]) => text)
const lines = (text) => text.trim().split('\n')

test('the TypeScript examples pass, with the coverage that is shown', async () => {
  // Each starts with a comment that names its file.
  const files = Object.fromEntries(blocks('ts').map((code) => [lines(code)[0].slice('// '.length), code]))
  const folder = projectOf(files)
  cpSync(CONTROL_REPO, folder, { recursive: true })
  const { status, output } = await runVitest(folder, '--no-isolate')

  expect(output).toContain(`Test Files  ${blocks('ts').length - 1} passed`)
  expect(output).toContain('Snapshots  1 written')
  expect(status).toBe(0)
  const cells = (text) => lines(text).map((line) => line.replace(/ +/g, ' '))
  expect(cells(output)).toEqual(expect.arrayContaining(cells(blocks('text')[0])))

  const stored = await pupcat(['snapshot', '--node', 'www1', '--snapshots', 'spec/nodes'], { cwd: folder })
  expect(stored.stderr).toContain('Snapshots: 1 unchanged')
})

test('the commands succeed', async () => {
  const cwd = scratchFolder({ 'pupcat.yaml': blocks('yaml').find((text) => text.includes('snapshot:')) })
  cpSync(CONTROL_REPO, cwd, { recursive: true })
  for (const line of blocks('sh').flatMap(lines)) {
    expect(await pupcat(line.split(' ').slice(1), { cwd }), line).toMatchObject({ status: 0 })
  }
  expect(readFileSync(join(cwd, 'spec/nodes/db1.snap'), 'utf8')).toContain('Service["postgresql"]')
})

test('every preset and matcher is named', async () => {
  const names = [
    ...(await listPresets()).map((name) => `\`${name}\``),
    ...Object.keys(matchers()).map((name) => `| \`${name}(`),
  ]
  expect(names.filter((name) => !guides.includes(name))).toEqual([])
})
