import { join } from 'node:path'
import { DEFAULT_LIMITS } from '@pupcat/diagnostics'
import { environmentOf, scratchFolder, writeFiles } from '@pupcat/harness'
import { Layout } from '@pupcat/loader'
import { RubyRuntime } from '@pupcat/ruby'
import { coreTypeFromText, PHash } from '@pupcat/types'
import { beforeAll, describe, expect, test } from 'vitest'
import { failureOf, sharedEnvironment } from './support.ts'

const LIB = 'modules/m/lib/puppet'
const { directory } = sharedEnvironment({
  [`${LIB}/type/widget.rb`]: `
    Puppet::Type.newtype(:widget) do
      @doc = 'A small thing.'
      ensurable
      newparam(:name) { validate { |name| raise ArgumentError, 'has a blank' if name.include?(' ') } }
      newproperty(:mode) do
        desc 'Which way.'
        newvalues(:up, :down, /^level\\d$/)
        aliasvalue :raised, :up
        defaultto :up
      end
      newproperty(:ports, array_matching: :all) { munge { |port| Integer(port) } }
      newparam(:force, parent: Puppet::Parameter::Boolean)
      newparam(:source) { validate { |path| fail 'is missing' unless File.exist?(path) } }
      newparam(:shell) { validate { |shell| fail 'is unknown' unless provider.knows?(shell) } }
      newparam(:drive) { validate { |_| fail 'is for Windows' unless Facter.value(:kernel) == 'windows' } }
      validate { fail 'cannot force what is down' if self[:force] && self[:mode] == :down }
    end`,
  [`${LIB}/type/label.rb`]: `
    Puppet::ResourceApi.register_type(name: 'label', docs: 'A label.', attributes: {
      name: { type: 'String', desc: 'Name.', behaviour: :namevar },
      size: { type: 'Integer[1, 9]', desc: 'Size.', default: 3 } })`,
  [`${LIB}/transport/schema/router.rb`]: `
    Puppet::ResourceApi.register_transport(name: 'router', desc: 'A router.',
      connection_info: { token: { type: 'String', desc: 'Token.', sensitive: true } })`,
  [`${LIB}/functions/m/pad.rb`]: `
    Puppet::Functions.create_function(:'m::pad') do
      local_types { type 'Width = Integer[0]' }
      dispatch(:pad) { param 'String', :text; optional_param 'Width', :width; optional_block_param; return_type 'String' }
    end`,
  [`${LIB}/parser/functions/glue.rb`]: `Puppet::Parser::Functions.newfunction(:glue, arity: -2, doc: 'Joins.') { |_| }`,
})
const path = (name: string) => join(directory, LIB, `${name}.rb`)

let runtime: RubyRuntime
beforeAll(() => {
  const sandbox = { baseModulePath: [], allowRead: [], mapPath: [], cacheDirectory: null, limits: DEFAULT_LIMITS }
  const layout = new Layout({ name: 'production', directory, ...sandbox })
  runtime = new RubyRuntime({ layout, engine: 'auto', puppetVersion: '8.11.0', resolveType: coreTypeFromText })
})

describe('validateResources', () => {
  const problems = (type, title, parameters) =>
    runtime
      .validateResources(
        type,
        path(`type/${type}`),
        [{ title, parameters: PHash.of(parameters) }],
        PHash.of({ kernel: 'Linux' }),
      )
      .map(({ attribute, message }) => [attribute, message])

  test.each([
    ['widget', 'a b', {}, 'name', 'has a blank'],
    ['widget', 'a', { ensure: 'latest' }, 'ensure', 'Invalid value "latest". Valid values are present, absent.'],
    [
      'widget',
      'a',
      { mode: 'x' },
      'mode',
      'Invalid value "x". Valid values are up, down. Valid values match /^level\\d$/.',
    ],
    ['widget', 'a', { ports: ['80', 'http'] }, 'ports', 'invalid value for Integer(): "http"'],
    ['widget', 'a', { force: 'maybe' }, 'force', 'expected a boolean value'],
    ['widget', 'a', { drive: 'C' }, 'drive', 'is for Windows'],
    ['widget', 'a', { force: 'yes', mode: 'down' }, undefined, 'cannot force what is down'],
    ['label', 'a', { size: 10 }, 'size', 'label.size expects an Integer[1, 9] value, got Integer[10, 10]'],
  ])('rejects %s %s %j', (type, title, parameters, attribute, message) => {
    expect(problems(type, title, parameters)).toEqual([[attribute, message]])
  })

  test.each([
    ['widget', { ensure: 'present', mode: 'raised', ports: ['80', 443], force: true }],
    ['widget', { mode: 'level3' }],
    ['widget', { source: '/only/on/the/node' }],
    ['widget', { shell: 'zsh' }],
    ['label', { size: '4' }],
  ])('accepts %s %j', (type, parameters) => {
    expect(problems(type, 'a', parameters)).toEqual([])
  })
})

test('a remembered pass holds only for the same facts, and problems keep their positions', () => {
  const resources = [{}, { drive: 'D' }].map((parameters) => ({ title: 'a', parameters: PHash.of(parameters) }))
  const rejected = (kernel) =>
    runtime.validateResources('widget', path('type/widget'), resources, PHash.of({ kernel })).map(({ index }) => index)
  expect(['windows', 'Linux', 'windows', 'Linux'].map(rejected)).toEqual([[], [1], [], [1]])
})

describe('descriptions', () => {
  test('of a classic type', () => {
    const { doc, attributes } = runtime.describeResourceType('widget', path('type/widget'))
    expect([doc, attributes[0]?.name, attributes[0]?.isNamevar]).toEqual(['A small thing.', 'name', true])
    expect(attributes.find(({ name }) => name === 'mode')).toEqual({
      name: 'mode',
      kind: 'property',
      isNamevar: false,
      isSensitive: false,
      doc: 'Which way.',
      values: ['up', 'down', 'raised', '/^level\\d$/'],
      default: 'up',
    })
  })

  test('of a Resource API type', () => {
    const { attributes } = runtime.describeResourceType('label', path('type/label'))
    expect(attributes[1]).toMatchObject({ name: 'size', doc: 'Size.', type: 'Integer[1, 9]', default: '3' })
  })

  test('of a transport', () => {
    expect(runtime.describeTransport('router', path('transport/schema/router'))).toMatchObject({
      doc: 'A router.',
      attributes: [{ name: 'token', kind: 'parameter', type: 'String', isSensitive: true }],
    })
  })

  test('of a 4.x function', () => {
    expect(runtime.describeFunction('m::pad', path('functions/m/pad'), 'ruby')).toMatchObject({
      localTypes: ['Width = Integer[0]'],
      signatures: [
        {
          parameters: [
            { name: 'text', type: 'String', optional: false },
            { name: 'width', type: 'Width', optional: true },
          ],
          block: { type: 'Callable', optional: true },
          returnType: 'String',
        },
      ],
    })
  })

  test('of a legacy function', () => {
    expect(runtime.describeFunction('glue', path('parser/functions/glue'), 'legacy')).toMatchObject({
      doc: 'Joins.',
      signatures: [{ parameters: [{ optional: false, repeated: false }, { repeated: true }] }],
    })
  })
})

test('a cached type is read again when a file that it requires changes', async () => {
  const helper = 'modules/m/lib/puppet_x/names.rb'
  const options = { ruby: 'cruby', cacheDirectory: scratchFolder() } as const
  const first = await environmentOf(
    {
      [helper]: 'NAMES = [:name, :old]',
      [`${LIB}/type/box.rb`]:
        "require_relative '../../puppet_x/names'\nPuppet::Type.newtype(:box) { NAMES.each { newparam(_1) } }",
    },
    options,
  )
  await first.compile({ code: "box { 'a': old => 1 }" })
  writeFiles(first.directory, { [helper]: 'NAMES = [:name, :new]' })
  const second = await environmentOf({}, { ...options, directory: first.directory })
  expect((await failureOf(second.compile({ code: "box { 'a': old => 1 }" }))).code).toBe('UNKNOWN_PARAMETER')
})
