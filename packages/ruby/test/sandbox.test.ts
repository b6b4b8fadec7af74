import { readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test, vi } from 'vitest'
import { ENGINES, failureOf, rubyFunction, sharedEnvironment } from './support.ts'

const FILES = {
  '../outside/secret.txt': 'secret',
  '../outside/code.rb': 'OUTSIDE = 1',
  '../granted/note.txt': 'granted',
  'modules/m/files/own.txt': 'own',
  ...rubyFunction(
    'resolve',
    "require 'resolv'\n    Resolv::DNS.new(nameserver: '127.0.0.1').getaddress('localhost') rescue 'unknown'",
  ),
  'modules/m/lib/puppet/parser/functions/whois.rb':
    'Puppet::Parser::Functions.newfunction(:whois, type: :rvalue) { |_| `whois` }',
  ...rubyFunction('native', "require 'pg'"),
}

describe.each(ENGINES)('engine %s', (engine) => {
  const { root, directory, evaluate, ruby } = sharedEnvironment(FILES, (folder) => ({
    ruby: engine,
    allowExec: true,
    allowRead: [join(folder, 'granted')],
    mapPath: [{ from: '/usr/share/site', to: join(folder, 'granted') }],
  }))
  const files = join(directory, 'modules/m/files')
  beforeAll(() => {
    symlinkSync(join(root, 'outside/secret.txt'), join(files, 'link.txt'))
    symlinkSync(join(root, 'outside'), join(files, 'folder'))
  })

  test.each([
    ['its own module', `${files}/own.txt`, 'own'],
    ['an allowed folder', `${root}/granted/note.txt`, 'granted'],
    ['a mapped path', '/usr/share/site/note.txt', 'granted'],
  ])('reads %s', async (_, path, text) => {
    expect(await ruby(`File.read('${path}')`)).toBe(text)
  })

  test.each([
    ['an absolute path', `${root}/outside/secret.txt`],
    ['..', `${directory}/../outside/secret.txt`],
    ['a link to a file', `${files}/link.txt`],
    ['a link to a folder', `${files}/folder/secret.txt`],
  ])('finds no file outside by %s', async (_, path) => {
    expect(await ruby(`File.exist?('${path}')`)).toBe('false')
    const error = await failureOf(ruby(`File.read('${path}')`))
    expect(error.message).toContain('No such file or directory')
    expect(error.hint).toContain('--allow-read')
  })

  test('lists and loads nothing outside', async () => {
    expect(await ruby(`Dir.glob('${root}/outside/*') + Dir.children('${root}')`)).toBe('[]')
    expect((await failureOf(ruby(`require '${root}/outside/code'`))).message).toContain('cannot load such file')
  })

  test.each([
    `File.write('${files}/new.txt', 'x')`,
    `File.open('${files}/own.txt', 'a') { |file| file << 'x' }`,
    `File.open('${files}/own.txt', 'r+') { |file| file << 'x' }`,
    `File.delete('${files}/own.txt')`,
    `File.rename('${files}/own.txt', '${files}/moved.txt')`,
    `Dir.mkdir('${files}/new')`,
    `(File.write('${files}/new.txt', 'x') rescue 'ignored')`,
  ])('refuses to write: %#', async (code) => {
    const error = await failureOf(ruby(code))
    expect([error.code, error.message]).toEqual(['NOT_ALLOWED', expect.stringContaining(`tried to write to ${files}/`)])
    expect(readdirSync(files).sort()).toEqual(['folder', 'link.txt', 'own.txt'])
    expect(readFileSync(join(files, 'own.txt'), 'utf8')).toBe('own')
  })

  test.each([
    '`echo hunter2`',
    "system('echo', 'hunter2')",
    "Kernel.system('echo hunter2')",
    "spawn('echo hunter2')",
    "IO.popen(['echo', 'hunter2']).read",
    "Puppet::Util::Execution.execute(['echo', 'hunter2'])",
    "begin; %x(echo hunter2); rescue Exception; 'ignored'; end",
  ])('refuses to run a program, even with allowExec: %s', async (code) => {
    const error = await failureOf(ruby(code))
    expect([error.code, error.message]).toEqual(['NOT_ALLOWED', expect.stringContaining("run the program 'echo',")])
  })

  test('names the function that needs the network, and the way out', async () => {
    const error = await failureOf(evaluate('m::resolve()'))
    expect(error.message).toContain("The function 'm::resolve' tried to use the network")
    expect(error.hint).toContain('stub')
    expect(await evaluate('m::resolve()', { stubs: { 'm::resolve': () => '192.0.2.1' } })).toBe('192.0.2.1')
  })

  test('a stub also replaces a legacy function that Ruby calls', async () => {
    expect(await ruby("scope.function_whois(['a'])", { stubs: { whois: (name) => `stub for ${name}` } })).toBe(
      'stub for a',
    )
  })

  test('names the function that needs a gem, and the way out', async () => {
    const error = await failureOf(evaluate('m::native()'))
    expect(error.message).toBe('cannot load such file -- pg')
    expect(error.hint).toMatch(/m::native.*stub/)
  })

  test.each([
    ["'a'.crypt('$y$j9T$abcd')", 'String#crypt'],
    ['Thread.new { 1 }.value', 'threads'],
  ])('says what this Ruby lacks: %s', async (code, feature) => {
    const error = await failureOf(ruby(code))
    expect([error.code, error.message]).toEqual(['UNSUPPORTED', expect.stringContaining(feature)])
  })

  test('sees no environment variable', async () => {
    vi.stubEnv('PUPCAT_TEST_TOKEN', 'hunter2')
    expect(await ruby("[ENV['PUPCAT_TEST_TOKEN'], ENV['PATH'], ENV.size]")).toBe('[nil, nil, 0]')
    vi.unstubAllEnvs()
  })

  test.each(["require 'js'", "require 'js.so'", "JS.eval('1')"])('has no js extension: %s', async (code) => {
    expect((await failureOf(ruby(code))).message).toMatch(/cannot load such file|uninitialized constant/)
  })

  test('runs no JavaScript that is sent down the channel', async () => {
    const error = await failureOf(ruby("Pupcat::SEND.call('globalThis.reachedFromRuby = true')"))
    expect(error.code).toBe('RUBY_ERROR')
    expect('reachedFromRuby' in globalThis).toBe(false)
  })

  test.each(['constructor', '__proto__', 'toString'])('answers no request named %s', async (name) => {
    expect((await failureOf(ruby(`Pupcat::Frame.ask('${name}')`))).message).toContain('a value of the wrong kind')
  })

  test('treats __proto__ as any other key', async () => {
    expect(await ruby("h = { '__proto__' => { 'polluted' => 1 } }; scope.call_function('keys', [h])")).toBe(
      '["__proto__"]',
    )
    expect('polluted' in {}).toBe(false)
  })

  test.each([
    ['memory that only grows', 'Array.new(100) { String.new(capacity: 20_000_000) }'],
    ['a huge result', "String.new(capacity: 1) << 'x' * 40_000_000"],
    ['one huge string', "'x' * 2_000_000_000"],
  ])('stops %s, and then goes on with the next node', async (_, code) => {
    const error = await failureOf(ruby(code))
    expect(error.code, error.message).toBe('LIMIT')
    expect(await ruby('[1].pack("C").size')).toBe('1')
  })

  test('survives exit', async () => {
    for (const code of ['exit', 'exit!', 'abort']) expect((await failureOf(ruby(code))).code).toBe('RUBY_ERROR')
    expect(await ruby('[1].pack("C").size')).toBe('1')
  })
})

describe.each(ENGINES)('engine %s with a time limit', (engine) => {
  const { ruby } = sharedEnvironment({}, () => ({ ruby: engine, limits: { seconds: 2 } }))

  test('stops an endless loop that rescues everything', async () => {
    const error = await failureOf(ruby('while true do begin; 1; rescue Exception; end end'))
    expect([error.code, error.hint]).toEqual(['LIMIT', expect.stringContaining('seconds')])
  })
})
