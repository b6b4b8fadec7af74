import { describe, expect, test } from 'vitest'
import { metadata, problemsOf } from './support.ts'

const LIBRARY = { 'modules/lib/metadata.json': metadata('lib'), 'modules/lib/manifests/init.pp': 'class lib {}' }
const needs = (name, version_requirement?) => [{ name: `acme/${name}`, version_requirement }]
const matching = (patterns) => patterns.map((pattern) => expect.stringMatching(pattern))

describe('metadata.json', () => {
  test.each([
    [{ dependencies: needs('lib', '>= 1.0.0 < 2.0.0') }, 'include lib', []],
    [{ dependencies: needs('lib', '2.x') }, '', [/:10 warning .* version 1.2.0, outside the range '2.x'/]],
    [{ dependencies: needs('lib', 'newest') }, '', [/warning .* not a SemVer range/]],
    [{ dependencies: needs('gone') }, 'include gone', [/warning UNKNOWN_CLASS/, /:9 error .* 'gone' is missing/]],
    [{ dependencies: needs('cron_core') }, 'cron { a: }', []],
    [{ optional_dependencies: needs('gone') }, 'include gone', []],
    [{ simp: { optional_dependencies: needs('lib', '2.x') } }, 'include lib', [/warning .* outside the range/]],
    [{}, 'include lib\ninclude lib', [/init.pp:1 warning .* not among the dependencies of 'm'/]],
    [{}, "if defined('lib') { include lib }", []],
    [{ version: '1.0' }, '', [/error .* not a semantic version/]],
    [{ license: null }, '', [/error BAD_MODULE Puppet ignores the module 'm'/]],
  ])('%j with %j', async (fields, code, expected) => {
    const own = {
      'modules/m/metadata.json': metadata('m', fields),
      'modules/m/manifests/init.pp': `class m { ${code} }`,
    }
    expect(await problemsOf({ ...LIBRARY, ...own })).toEqual(matching(expected))
  })

  test("an installed module's unmet dependency is a warning", async () => {
    const files = { Puppetfile: "mod 'a/m'", 'modules/m/metadata.json': metadata('m', { dependencies: needs('gone') }) }
    expect(await problemsOf(files, ['modules/m'])).toEqual(matching([/warning .* 'gone' is missing/]))
  })

  test('one that does not parse is reported once', async () => {
    expect(await problemsOf({ 'modules/m/metadata.json': '{\n"a": }' })).toEqual(matching([/:2 error BAD_DATA/]))
  })
})

describe('tasks', () => {
  test.each([
    [{ parameters: { a: { type: 'Optional[Integer]', default: 1 }, b: { type: 'TargetSpec' } }, own: 1 }, []],
    [{ implementations: [{ name: 'run.sh', files: ['m/files/'] }], files: ['m/files/a.sh'] }, []],
    [{ parameters: { a: { type: 'Array[Strng]' } } }, [/:4 error UNKNOWN_TYPE .* Did you mean 'String'/]],
    [{ parameters: { a: { type: 'Array[' } } }, [/:4 error SYNTAX/]],
    [{ parameters: { a: { type: "Integer['a']" } } }, [/:4 error/]],
    [{ parameters: { a: { type: 'Integer', default: 'x' } } }, [/:5 error TYPE_MISMATCH The default of 'a'/]],
    [{ parameters: { 'a-b': {} } }, [/:3 error .* must start with/]],
    [{ paramters: {} }, [/:2 warning .* Did you mean 'parameters'/]],
    [{ input_method: 'pipe' }, [/:2 error TYPE_MISMATCH/]],
    [{ implementations: [{ name: 'ran.sh' }] }, [/:4 error .* is missing Did you mean 'run.sh'/]],
    [{ files: ['m/files/b.sh', 'm/files', 'm/files/../a'] }, [/does not exist/, /slash/, /must be in a module's/]],
    [[], [/must be an object/]],
  ])('%j', async (task, expected) => {
    const files = {
      'modules/m/tasks/run.json': JSON.stringify(task, null, 2),
      'modules/m/tasks/run.sh': '',
      'modules/m/files/a.sh': '',
    }
    expect(await problemsOf(files)).toEqual(matching(expected))
  })

  test('a task needs exactly one program, unless it lists them', async () => {
    const files = {
      'modules/m/tasks/a.json': '',
      'modules/m/tasks/b.json': '{}',
      'modules/m/tasks/b.sh': '',
      'modules/m/tasks/b.rb': '',
    }
    expect(await problemsOf(files)).toEqual(matching([/no implementation/, /choose among b.rb, b.sh/]))
  })
})
