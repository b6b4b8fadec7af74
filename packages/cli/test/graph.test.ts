import { pupcat, scratchFolder } from '@pupcat/harness'
import { expect, test } from 'vitest'

/** A class that contains `count` resources, and so has as many edges. */
const graphOf = (count, format, padding = 0) => {
  const code = `class a { Integer[1, ${count}].each |$n| { notify { "\${n}${'#'.repeat(padding)}": } } } include a`
  return pupcat(['graph', '-e', code, '--show', 'resources', '--format', format], { cwd: scratchFolder() })
}

test.each([
  [501, 0, /at most 500 edges.* has 501\..*--around/],
  [400, 40, /at most 50000 characters/],
])('a graph that Mermaid would refuse is printed with a warning: %d edges', async (count, padding, warning) => {
  const { status, stdout, stderr } = await graphOf(count, 'mermaid', padding)
  expect([status, stdout.match(/ --- /g).length, stderr]).toEqual([0, count, expect.stringMatching(warning)])
})

test.each([
  [500, 'mermaid'],
  [501, 'dot'],
])('%d edges in %s get no warning', async (count, format) => {
  expect(await graphOf(count, format)).toMatchObject({ status: 0, stderr: '' })
})
