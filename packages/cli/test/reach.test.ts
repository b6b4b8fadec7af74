import { factsOf, pupcat, scratchFolder } from '@pupcat/harness'
import { expect, test } from 'vitest'

const SITE = {
  ...factsOf('a', 'b'),
  'manifests/site.pp': 'node a { include m }\nnode default {}',
  'hiera.yaml': 'version: 5',
  'data/common.yaml': 'm::size: 1\nspare: 1',
  'modules/m/manifests/init.pp': 'class m($size) {}',
  'modules/m/manifests/old.pp': '\nclass m::old {}',
}

test('impact names the nodes on stdout, and gives its reasons in JSON', async () => {
  const cwd = scratchFolder(SITE)
  expect(await pupcat(['impact', 'modules/m'], { cwd })).toMatchObject({ status: 0, stdout: 'a\n' })
  const { stdout } = await pupcat(['impact', '--key', 'm::size', '--class', 'm', '--format', 'json'], { cwd })
  const reasons = [
    { how: 'looks-up', subject: 'm::size' },
    { how: 'declares', subject: 'm' },
  ]
  expect(JSON.parse(stdout)).toEqual({ version: 1, total: 2, nodes: [{ node: 'a', reasons }], failed: [] })
  expect((await pupcat(['impact'], { cwd })).status).toBe(64)
})

test("--os takes the place of the nodes' facts", async () => {
  const cwd = scratchFolder({ ...SITE, 'manifests/site.pp': "if $facts.dig(os, family) == 'RedHat' { include m }" })
  expect((await pupcat(['impact', '--class', 'm', '--os', 'rocky-9'], { cwd })).stdout).toBe('a\nb\n')
  expect((await pupcat(['unused', '--node', 'a', '--os', 'debian-12'], { cwd })).stdout).toContain('class m is never')
})

test('unused gives each place, and doubts its list if a node failed', async () => {
  const stdout =
    'data/common.yaml:2: key spare is never looked up\nmodules/m/manifests/old.pp:2: class m::old is never used\n'
  expect(await pupcat(['unused'], { cwd: scratchFolder(SITE) })).toMatchObject({ status: 0, stdout })
  const failing = await pupcat(['unused', '--format', 'json'], { cwd: scratchFolder({ ...SITE, 'facts/b.json': '{' }) })
  expect(failing).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('1 node failed, so the list may be too long'),
  })
  expect(JSON.parse(failing.stdout)).toMatchObject({
    unused: [{ name: 'spare' }, { name: 'm::old' }],
    failed: [{ node: 'b' }],
  })
})
