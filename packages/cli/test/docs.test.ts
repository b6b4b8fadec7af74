import { execFileSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import * as api from '@pupcat/api'
import { ERROR_CODES } from '@pupcat/diagnostics'
import { builtPackage, CONTROL_REPO, ROOT } from '@pupcat/harness'
import { transformSync } from 'esbuild'
import { describe, expect, test } from 'vitest'
import { COMMANDS } from '../src/commands/index.ts'
import { buildProgram } from '../src/main.ts'

const pages = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'))
const page = (name) => readFileSync(join(ROOT, 'docs', name), 'utf8')

describe('docs/api.md', () => {
  const examples = Array.from(page('api.md').matchAll(/^```ts\n(.*?)^```/gms), ([, code]) => code)

  // The process must also end by itself, which shows that the library leaves no handle open.
  test.each(examples.map((code, at) => [at + 1, code]))('example %i prints what it says', (_, code) => {
    const entry = JSON.stringify(pathToFileURL(join(builtPackage(), 'index.js')))
    const input = transformSync(code.replace("'pupcat'", entry), { loader: 'ts' }).code
    const output = execFileSync(process.execPath, ['--input-type=module'], { input, cwd: CONTROL_REPO })
    expect(output.toString()).toBe(Array.from(code.matchAll(/\/\/ → (.*\n)/g), ([, line]) => line).join(''))
  })
})

test('the docs name every export of the library', () => {
  const text = pages.map(page).join('')
  const names = Object.keys(api).filter((name) => name !== 'testSupport')
  expect(names.filter((name) => !new RegExp(`\`(new )?${name}\\b|\\b${name}\\(`).test(text))).toEqual([])
})

test('the README lists every page', () => {
  expect(pages.filter((name) => !page('../README.md').includes(`(docs/${name})`))).toEqual([])
})

test.each([...pages, '../README.md', '../CONTRIBUTING.md'])('the links of %s lead somewhere', (name) => {
  const anchorsOf = (file) =>
    Array.from(page(file).matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    )
  const prose = page(name).replace(/^```.*?^```|`[^`\n]*`/gms, '')
  const broken = Array.from(prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)).filter(([, path, anchor]) => {
    const file = path ? join(dirname(name), path) : name
    return !existsSync(join(ROOT, 'docs', file)) || (anchor && !anchorsOf(file).includes(anchor))
  })
  expect(broken.map(([link]) => link)).toEqual([])
})

describe('docs/errors.md', () => {
  test('lists every code with its meaning', () => {
    const rows = Array.from(page('errors.md').matchAll(/^\| `([A-Z_]+)` \| (.*) \|$/gm), (row) => row.slice(1))
    expect(Object.fromEntries(rows)).toEqual(ERROR_CODES)
  })

  test('lists every limit with its default', () => {
    const rows = Array.from(page('errors.md').matchAll(/^\| `([a-z]\w+)` \| ([\d,]+) \|/gm))
    const limits = rows.map(([, name, value]) => [name, Number(value.replaceAll(',', ''))])
    expect(Object.fromEntries(limits)).toEqual(api.DEFAULT_LIMITS)
  })
})

describe('docs/cli.md', () => {
  const MARK = '<!-- `pnpm test docs -u` writes the rest of this page from the commands. -->\n'
  const SHARED_GROUPS = ['Environment:', 'Sandbox:', 'Site:', 'PuppetDB:', 'Messages:']
  const { commands } = buildProgram(COMMANDS.map((spec) => spec.name))
  const isShared = (option) => SHARED_GROUPS.includes(option.helpGroupHeading)
  const cell = (text) => text.replaceAll('|', '\\|').replace(/(?<![\w`])--[a-z-]+/g, '`$&`')
  const row = (name, { description, argChoices }) =>
    `| \`${name}\` | ${cell(description)}${argChoices ? `: ${argChoices.map((word) => `\`${word}\``).join(', ')}` : ''} |`
  const table = (rows) => ['| Flag | Meaning |', '|---|---|', ...rows].join('\n')

  function section(command, at) {
    const rows = [
      ...command.registeredArguments.map((argument) => row(argument.name().toUpperCase(), argument)),
      ...command.options.filter((option) => !isShared(option)).map((option) => row(option.flags, option)),
    ]
    const examples = COMMANDS[at].examples.map(([purpose, line]) => `# ${purpose}\n${line}`).join('\n')
    const opens = command.options.some((option) => option.helpGroupHeading === 'Environment:')
    const summary = `${cell(command.description())}.${opens ? '' : ' Of the shared flags, it takes only `--log-format`.'}`
    return [
      `## pupcat ${command.name()}`,
      summary,
      `\`\`\`sh\n${examples}\n\`\`\``,
      ...(rows.length > 0 ? [table(rows)] : []),
    ]
  }

  test('has every command and flag', async () => {
    const shared = commands.flatMap(({ options }) =>
      options.filter(isShared).map((option) => row(option.flags, option)),
    )
    const parts = [...commands.flatMap(section), '## Shared flags', table([...new Set(shared)])]
    const [prose] = page('cli.md').split(MARK)
    await expect(`${prose}${MARK}\n${parts.join('\n\n')}\n`).toMatchFileSnapshot(join(ROOT, 'docs/cli.md'))
  })
})
