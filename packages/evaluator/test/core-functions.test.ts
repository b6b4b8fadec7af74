// What the recorded conformance cases cannot show: the sandbox, limits, and what differs from a stock Puppet 8.

import { chmodSync } from 'node:fs'
import { join } from 'node:path'
import { environmentOf, failureOf, scratchFolder } from '@pupcat/harness'
import { describe, expect, test, vi } from 'vitest'
import { defineFunctions, on, rejecting, signaturesOf } from '../src/functions/builtin.ts'

async function shown(expression: string, options = {}, node = {}) {
  return (await environmentOf({}, options)).evaluate(`String(${expression}, '%p')`, node)
}

describe('a declared function', () => {
  const build = vi.fn(() => [
    on(['String $text', 'Integer $count?'], ([text, count = 2]) => text.repeat(Number(count))),
    on(['Tree *$trees', 'Callable[1,1] &block'], (trees, block) => block.call([trees.length]), { Tree: 'Array[Tree]' }),
    rejecting(['Boolean $flag'], ([flag]) => `not ${flag}`),
  ])
  const { f } = defineFunctions({ f: build })
  const block = { parameterCount: 1, minArguments: 1, maxArguments: 1, call: ([count]) => count }

  test('is built once, at its first call, and takes the first overload that fits', () => {
    expect(build).not.toHaveBeenCalled()
    expect([f(['a']), f(['a', 3]), f([[[]], []], block), f([], block)]).toEqual(['aa', 'aaa', 2, 0])
    expect(build).toHaveBeenCalledTimes(1)
  })

  test('explains a wrong call, and lists only the real signatures', () => {
    expect([signaturesOf(f).length, signaturesOf(() => null).length]).toEqual([2, 0])
    expect(() => f([true])).toThrow('not true')
    expect(() => f(['a', 'b'])).toThrow(/\(String text, Integer count\?\)(?!.*Boolean)/s)
  })
})

// The answers are those of Ruby's scanf gem 1.0.
test.each([
  ['12 ab', '%d %s', "[12, 'ab']"],
  ['0x1F 077 -9', '%i%i%i', '[31, 63, -9]'],
  ['0', '%i', '[]'],
  ['12345', '%2d%3x', '[12, 837]'],
  ['-1.5e3 0x.8p1', '%f %f', '[-1500.0, 1.0]'],
  ['a b', '%c%c', "['a', ' ']"],
  ['a b', '%c %c', "['a', 'b']"],
  ['ab,5%', '%[^,],%*d%%', "['ab']"],
  ['ab12', '%[[:alpha:]]%o', "['ab', 10]"],
  ['1 x 2', '%d y %d', '[1]'],
])('scanf reads %j by %j', async (text, format, expected) => {
  expect(await shown(`scanf('${text}', '${format}')`)).toBe(expected)
})

describe('under compat 7', () => {
  test('versions compare as text in max', async () => {
    expect(await shown("String(max(SemVer('1.10.0'), SemVer('1.9.0')))", { compat: 7 })).toBe("'1.9.0'")
  })

  test('split takes no Sensitive', async () => {
    expect((await failureOf(shown("split(Sensitive('a,b'), ',')", { compat: 7 }))).code).toBe('BAD_ARGUMENTS')
  })
})

describe('generate', () => {
  function generator(script: string) {
    const path = join(scratchFolder({ run: `#!/bin/sh\n${script}\n` }), 'run')
    chmodSync(path, 0o755)
    return path
  }

  test('runs nothing unless allowed, and names the flag', async () => {
    const error = await failureOf(shown(`generate('${generator('echo a')}')`))
    expect([error.code, error.hint]).toEqual(['NOT_ALLOWED', expect.stringContaining('--allow-exec')])
  })

  test("passes arguments as text, joins both streams, and shows none of the host's variables", async () => {
    const path = generator('echo "$1"; echo "[$PUPCAT_CACHE_DIR]" >&2; echo $#')
    const environment = await environmentOf({}, { allowExec: true })
    expect(await environment.evaluate(`generate('${path}', '$(echo a); b', [1, 2])`)).toBe('$(echo a); b\n[]\n3\n')
  })

  test('reports a failure with the output, but without the arguments', async () => {
    const error = await failureOf(
      shown(`generate('${generator('echo broken; exit 3')}', 'hunter2')`, { allowExec: true }),
    )
    expect(error.message).toMatch(/Failed to execute generator .* returned 3: broken/)
    expect(error.message).not.toContain('hunter2')
  })

  test.each([
    ['echo', 'fully qualified'],
    ['/bin/a b', 'can only contain'],
    ['/bin/../bin/echo', "'..'"],
  ])('refuses %j', async (program, message) => {
    expect((await failureOf(shown(`generate('${program}')`, { allowExec: true }))).message).toContain(message)
  })
})

test.each(['file', 'binary_file'])('%s reads outside the environment only where allowed', async (name) => {
  const folder = scratchFolder({ data: 'abc' })
  const call = `${name}('${folder}/data').length`
  expect((await failureOf(shown(call))).hint).toContain('--allow-read')
  expect(await shown(call, { allowRead: [folder] })).toBe('3')
})

test('bytes that are not UTF-8 go through file() unchanged', async () => {
  const environment = await environmentOf({ 'modules/m/files/blob': Uint8Array.of(0xff, 0x41) })
  expect(await environment.evaluate("[md5(file('m/blob')), String(binary_file('m/blob'))]")).toEqual([
    '059bd3b0d5d13f60e9fb4cb516bbfc30',
    '/0E=',
  ])
})

test.each([
  '10000.unique',
  '10000.reverse_each.unique',
  '10000.slice(2)',
  'strip(10000.step(1))',
  '[1].slice(10000) |*$x| {}',
])('%s stops at the size limit', async (expression) => {
  expect((await failureOf(shown(expression, { limits: { valueSize: 1000 } }))).code).toBe('LIMIT')
})

test('slice with a block of the wrong size says what it takes', async () => {
  expect((await failureOf(shown('[1, 2, 3].slice(3) |$a, $b| {}'))).message).toContain(
    'size of the slice (3). Block has 2',
  )
})

test("strftime with no time uses the compile's clock", async () => {
  expect(await shown("strftime('%F')", {}, { now: new Date('2031-02-03T04:05:06Z') })).toBe("'2031-02-03'")
})
