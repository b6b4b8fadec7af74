import { posix } from 'node:path'
import { encodeBytes, type Value } from '@pupcat/types'
import type { NodeFiles } from '../../files/node-files.ts'
import { decline } from '../runtime/decline.ts'
import { asInteger, asOptions, asString } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { Wrapper } from '../runtime/objects.ts'
import type { Proc } from '../runtime/proc.ts'
import { toText } from '../runtime/text.ts'
import type { World } from '../runtime/world.ts'
import { probed } from './file.ts'
import { asPath } from './file-paths.ts'

export const WRITING_MODE = /^[wa]b?$/
export const FILE_BEING_WRITTEN = 'a file being written'

/** Runs a change to `vardir`. CRuby raises the error, or the sandbox's refusal, for one that fails. */
function change<Result>(world: World, given: Value, run: (files: NodeFiles, path: string) => Result | string): Result {
  const outcome = run(world.compilation.files, probed(world, given))
  if (typeof outcome === 'string') return decline('a change to a file that fails')
  world.effects++
  return outcome
}

/** Gives a function that appends to the file, and says how many bytes that took. */
function openForWriting(world: World, given: Value, mode: string, permissions: number): (text: string) => number {
  const opening = { create: true, exclusive: false, truncate: mode.startsWith('w') }
  const file = change(world, given, (files, path) => files.openForWriting(path, opening, permissions))
  return (text) => {
    const bytes = encodeBytes(text)
    world.compilation.files.memory.write(file, file.bytes.length, bytes)
    return bytes.length
  }
}

/** `File.open` with a block. As in Ruby, what the block writes reaches the file when it ends. */
export function writeInBlock(frame: Frame, path: Value, mode: string, permissions: Value, block: Proc): Value {
  const append = openForWriting(frame.world, path, mode, asInteger(permissions ?? 0o666))
  const texts: string[] = []
  try {
    return block.yield1(new Wrapper(FILE_BEING_WRITTEN, texts))
  } finally {
    append(texts.join(''))
  }
}

export function fileBeingWrittenDefinition(): Definition {
  const add = (frame: Frame, { content }: Wrapper<string[]>, text: string): number => {
    frame.world.step()
    content.push(text)
    return encodeBytes(text).length
  }
  const methods: Methods<Wrapper<string[]>> = {
    plain: {
      write(self, text) {
        return add(this, self, toText(this, text))
      },
      '<<'(self, text) {
        add(this, self, toText(this, text))
        return self
      },
      puts(self, line) {
        add(this, self, typeof line === 'string' ? line.replace(/(?<!\n)$/, '\n') : decline('puts of no string'))
        return null
      },
    },
  }
  return { parent: 'IO', methods: [methods] }
}

export function makeFolders(world: World, given: Value, permissions?: number): void {
  const path = probed(world, given)
  if (world.compilation.files.kind(path) === 'directory') return
  if (world.compilation.files.isWritable(path)) makeFolders(world, posix.dirname(path), permissions)
  change(world, path, (files) => files.makeFolder(path) ?? files.changeAttributes(path, permissions))
}

export function fileWritingFunctions(): Methods<Value> {
  return {
    plain: {
      'write binwrite'(_, path, text) {
        const content = toText(this, text)
        return openForWriting(this.world, path, 'w', 0o666)(content)
      },
      chmod(_, permissions, given) {
        change(this.world, given, (files, path) => files.changeAttributes(path, asInteger(permissions)))
        return 1
      },
      chown(_, _owner, _group, given) {
        change(this.world, given, (files, path) => files.changeAttributes(path, undefined))
        return 1
      },
      'delete unlink'(_, given) {
        change(this.world, given, (files, path) => files.remove(path, 'file'))
        return 1
      },
      rename(_, from, to) {
        change(this.world, from, (files, path) => files.rename(path, probed(this.world, to)))
        return 0
      },
    },
  }
}

export function fileUtilsFunctions(): Methods<Value> {
  return {
    plain: {
      'mkdir_p mkpath makedirs/2'(_, path, options = null) {
        const { mode = null } = options === null ? {} : asOptions(options, 'mode')
        makeFolders(this.world, path, mode === null ? undefined : asInteger(mode))
        return [asPath(path)]
      },
      chmod(_, permissions, given) {
        if (typeof permissions !== 'number') decline('a symbolic mode')
        change(this.world, given, (files, path) => files.changeAttributes(path, asInteger(permissions)))
        return [asString(given)]
      },
    },
  }
}
