import { join } from 'node:path'
import { openEnvironment } from '@pupcat/api'
import { environmentOf, failureOf, scratchFolder } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'
import { problemsOf } from './support.ts'

const SERVER = '/srv/pupcat-test/environments'
const config = (datadir) => `version: 5\ndefaults: {datadir: "${datadir}", data_hash: yaml_data}`
const SITE = {
  'manifests/site.pp': 'include web',
  'modules/web/manifests/init.pp': 'class web (Integer $port = 80) {}',
  'data/common.yaml': 'web::port: x',
}
const UNREAD = /^data\/common.yaml:1 warning BAD_DATA No hierarchy reaches the data in data\/, /

describe.each([`${SERVER}/production/data`, `${SERVER}/%{::environment}/data`])('the datadir %s', (datadir) => {
  const files = { ...SITE, 'hiera.yaml': config(datadir) }
  const mapped = (more = {}) => {
    const directory = scratchFolder({ ...files, ...more })
    return openEnvironment({ directory, mapPath: [{ from: `${SERVER}/production`, to: directory }] })
  }

  test('is named by validate, with the data that it leaves unchecked', async () => {
    expect(await problemsOf(files)).toEqual([
      expect.stringMatching(UNREAD),
      expect.stringMatching(/^hiera.yaml:\d warning BAD_CONFIG The datadir \/srv.* does not exist.*--map-path/),
    ])
  })

  test('is named by a compile', async () => {
    const { logs } = await (await environmentOf(files)).compile({ facts: {} })
    expect(logs.map(({ message }) => message)).toContainEqual(
      expect.stringContaining(`no datadir of it exists: ${SERVER}/production/data.`),
    )
  })

  test('is followed through a map, to the real paths', async () => {
    const environment = await mapped()
    const file = join(environment.directory, 'data/common.yaml')
    for (const paths of [[], [file]]) {
      const { problems } = await environment.validate(paths)
      expect(problems).toMatchObject([{ code: 'TYPE_MISMATCH', place: { file, line: 1 } }])
    }
    expect((await environment.lookup('web::port', { facts: {} })).origins).toMatchObject([{ file }])
  })

  test('a compile shows mapped data and templates at their real paths', async () => {
    const environment = await mapped({ 'data/common.yaml': 'a: [', 'a.epp': '<%= fail(x) %>' })
    const fileOf = async (code) => (await failureOf(environment.compile({ code }))).place?.file
    expect(await fileOf('lookup(a)')).toBe(join(environment.directory, 'data/common.yaml'))
    expect(await fileOf(`epp('${SERVER}/production/a.epp')`)).toBe(join(environment.directory, 'a.epp'))
  })
})

test('with no hiera.yaml, a folder of data is named once', async () => {
  expect(await problemsOf({ ...SITE, 'data/other.yaml': 'absent::a: 1' })).toEqual([
    expect.stringMatching(new RegExp(`${UNREAD.source}.*There is no hiera.yaml`)),
  ])
})

test('a stray data file is named, and other YAML is not', async () => {
  const files = { ...SITE, 'hiera.yaml': 'version: 5', 'data/common.yaml': '', 'data/comon.yaml': 'web::port: 1' }
  expect(await problemsOf({ ...files, 'ci.yaml': 'a::b: 1', 'data/list.yaml': 'a: 1' })).toEqual([
    expect.stringMatching(/^data\/comon.yaml:1 warning BAD_DATA No hierarchy reaches this file/),
  ])
})

test('a datadir that may not be read is named, and the rest is still checked', async () => {
  const outside = scratchFolder({ 'common.yaml': 'a: 1' })
  const hierarchy = `hierarchy:\n- {name: a, datadir: "${outside}", path: common.yaml}\n- {name: b, path: common.yaml}`
  expect(await problemsOf({ ...SITE, 'hiera.yaml': `version: 5\n${hierarchy}` })).toEqual([
    expect.stringMatching(/^data\/common.yaml:1 error TYPE_MISMATCH/),
    expect.stringMatching(/^hiera.yaml:3 warning BAD_CONFIG .* may not be read.*--allow-read/),
  ])
})

test('a datadir that has no file for the node gives no warning', async () => {
  const environment = await environmentOf({ 'hiera.yaml': 'version: 5', 'data/other.yaml': '' })
  expect((await environment.compile({ code: 'lookup(a, undef, undef, 1)' })).logs).toEqual([])
})
