import { writeFileSync } from 'node:fs'
import { openEnvironment } from '@pupcat/api'
import { edit, environmentOf, failureOf } from '@pupcat/harness'
import { expect, test } from 'vitest'

const NOTIFY = (title) => `class a { notify { ${title}: } }`
const titles = async (environment, options = {}) =>
  (await environment.compile(options)).resources.filter(({ type }) => type === 'Notify').map(({ title }) => title)

test('an environment sees edits once it is refreshed, and keeps the code that they do not reach', async () => {
  const environment = await environmentOf({
    'manifests/site.pp': 'include a, b',
    'modules/a/manifests/init.pp': NOTIFY('old'),
    'modules/b/manifests/init.pp': 'class b {}',
  })
  const definitions = () =>
    environment.workspace.site.evaluate({}, ({ compiler }) => {
      const { definitionNames } = compiler.evaluator.codebase
      return ['a', 'b'].map((name) => definitionNames.autoloadFiles(definitionNames.of(name))[0].manifest())
    }).value
  const [a, b] = definitions()
  edit(environment.directory, { 'modules/a/manifests/init.pp': NOTIFY('new') })
  expect(await titles(environment)).toEqual(['old'])
  await environment.refresh()
  expect(await titles(environment)).toEqual(['new'])
  expect(definitions()[0]).not.toBe(a)
  expect(definitions()[1]).toBe(b)
})

test('a refresh that fails leaves the environment as it was', async () => {
  const environment = await environmentOf({ 'manifests/site.pp': 'notify { $environment: }' })
  writeFileSync(`${environment.directory}/pupcat.yaml`, 'version: [')
  expect((await failureOf(environment.refresh())).place.file).toBe(`${environment.directory}/pupcat.yaml`)
  expect(await titles(environment)).toEqual(['production'])
  writeFileSync(`${environment.directory}/pupcat.yaml`, 'version: 1\nenvironment: test')
  await environment.refresh()
  expect([environment.name, ...(await titles(environment))]).toEqual(['test', 'test'])
})

test('relative paths keep their meaning when the process moves', async () => {
  const { directory } = await environmentOf({ 'other.pp': 'notify { other: }' })
  const home = process.cwd()
  process.chdir(directory)
  const environment = await openEnvironment({ manifest: 'other.pp' }).finally(() => process.chdir(home))
  await environment.refresh()
  expect([environment.directory, ...(await titles(environment))]).toEqual([directory, 'other'])
})
