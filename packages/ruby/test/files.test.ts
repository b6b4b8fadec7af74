import { chmodSync, existsSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { ENGINES, failureOf, rubyFunction, sharedEnvironment } from './support.ts'

const REMEMBER = `require 'fileutils'
    path = File.join(Puppet[:vardir], 'kept', name)
    return File.read(path) if File.exist?(path)
    FileUtils.mkdir_p(File.dirname(path))
    File.open(path, 'w', 0o600) { |file| file.write(value) }
    File.chown(File.stat(Puppet[:vardir]).uid, nil, path)
    value`

describe.each(ENGINES)('files, with the engine %s', (engine) => {
  const { directory, evaluate, ruby } = sharedEnvironment(
    {
      ...rubyFunction('remember', REMEMBER, 'name, value'),
      ...rubyFunction('on_cruby', 'eval(\'File.read(Puppet[:vardir] + "/kept/a")\')'),
      'modules/m/files/plain': 'text',
      'modules/m/files/script': 'text',
    },
    (root) => {
      chmodSync(join(root, 'repo/modules/m/files/script'), 0o755)
      symlinkSync('script', join(root, 'repo/modules/m/files/link'))
      return { ruby: engine, limits: { fileBytes: 100_000 } }
    },
  )
  const files = `${directory}/modules/m/files`

  test('vardir lasts for one node, and never reaches the disk', async () => {
    expect(await evaluate("[m::remember('a', 'first'), m::remember('a', 'second')]")).toEqual(['first', 'first'])
    expect(await evaluate("m::remember('a', 'third')")).toBe('third')
    expect(await ruby('Dir.children(Puppet[:vardir])')).toBe('[]')
    expect(existsSync(`${await evaluate('$settings::vardir')}/kept`)).toBe(false)
  })

  test('both engines and file() see one vardir', async () => {
    const code = "[m::remember('a', 'first'), m::on_cruby(), file(\"${settings::vardir}/kept/a\")]"
    expect(await evaluate(code)).toEqual(['first', 'first', 'first'])
  })

  test.each([
    "File.write(Puppet[:vardir] + '/../beside', 'x')",
    "File.write('/tmp/beside', 'x')",
    `File.write(Puppet[:vardir] + '/a', 'x') && File.rename(Puppet[:vardir] + '/a', '${files}/plain')`,
    `File.rename('${files}/plain', Puppet[:vardir] + '/a')`,
    `File.chmod(0o777, '${files}/plain')`,
  ])('nothing else can be changed: %#', async (code) => {
    expect((await failureOf(ruby(`(${code} rescue 'ignored')`))).code).toBe('NOT_ALLOWED')
  })

  test('what a node writes has a limit', async () => {
    expect((await failureOf(ruby("File.write(Puppet[:vardir] + '/a', 'x' * 200_000)"))).code).toBe('LIMIT')
  })

  test('permissions and links are those of the disk', async () => {
    const answers = (method: string) =>
      ruby(`%w[plain script link none].map { |name| File.${method}('${files}/' + name) }`)
    expect(await answers('executable?')).toBe('[false, true, true, false]')
    expect(await answers('symlink?')).toBe('[false, false, true, false]')
    expect(await ruby(`[File.readlink('${files}/link'), Pathname.new('${files}/link').symlink?]`)).toBe(
      '["script", true]',
    )
  })
})

describe.each(ENGINES)("modules' lib folders, with the engine %s", (engine) => {
  const files = {
    ...rubyFunction('helped', "require 'puppet_x/helper'\n    Helper::ANSWER"),
    'modules/other/lib/puppet_x/helper.rb': 'module Helper; ANSWER = 42; end',
  }
  const asServer = sharedEnvironment(files, () => ({ ruby: engine }))
  const byOption = sharedEnvironment(files, () => ({ ruby: engine, moduleLibs: true }))
  const byConfig = sharedEnvironment({ ...files, 'pupcat.yaml': 'version: 1\nmodule_libs: true' }, () => ({
    ruby: engine,
  }))

  test('are not on the load path, and the error names the flag', async () => {
    expect((await failureOf(asServer.evaluate('m::helped()'))).hint).toContain('--module-libs')
  })

  test('are put there by the option, or by pupcat.yaml', async () => {
    expect([await byOption.evaluate('m::helped()'), await byConfig.evaluate('m::helped()')]).toEqual([42, 42])
  })
})
