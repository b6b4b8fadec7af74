import type { Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { asArray, asString } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Definitions } from '../runtime/library.ts'
import type { Methods } from '../runtime/method.ts'
import { Wrapper } from '../runtime/objects.ts'
import type { Proc } from '../runtime/proc.ts'
import { send } from '../runtime/send.ts'
import type { World } from '../runtime/world.ts'
import { binaryString } from './bytes.ts'
import { checkListing, checkTextMode, existingFile, kindOf, namesIn, probed, readFile } from './file.ts'
import { asPath, basename, dirname, expandPath, extname, joinPaths } from './file-paths.ts'
import { fileStatusDefinition, fileTests, statusOf } from './file-status.ts'
import {
  FILE_BEING_WRITTEN,
  fileBeingWrittenDefinition,
  fileUtilsFunctions,
  fileWritingFunctions,
  WRITING_MODE,
  writeInBlock,
} from './file-writing.ts'
import { pathnameDefinition } from './pathname.ts'

/** A file that is open for reading, with the text that is still to be read. */
type OpenFile = Wrapper<{ rest: string | undefined; readonly path: string }>

function linesOf(frame: Frame, text: string): Value[] {
  return asArray(send(frame, text, 'lines'))
}

function eachOf(items: readonly Value[], block: Proc): null {
  for (const item of items) block.yield1(item)
  return null
}

function openForReading(world: World, path: Value, mode: Value): OpenFile {
  checkTextMode(mode)
  return new Wrapper('File', { rest: readFile(world, path), path: asPath(path) })
}

function takeRest({ content }: OpenFile): string {
  const rest = content.rest ?? decline('a file that is closed')
  content.rest = ''
  return rest
}

function close({ content }: OpenFile): null {
  content.rest = undefined
  return null
}

function openFileMethods(): Methods<OpenFile> {
  return {
    plain: {
      read: takeRest,
      close,
      path: (self) => self.content.path,
      readlines(self) {
        return linesOf(this, takeRest(self))
      },
    },
    withBlock: {
      'each each_line'(self, block) {
        for (const line of linesOf(this, self.content.rest ?? decline('a file that is closed'))) {
          self.content.rest = self.content.rest?.slice(asString(line).length)
          block.yield1(line)
        }
        return self
      },
    },
  }
}

function readingFunctions(): Methods<Value> {
  return {
    plain: {
      'read/2'(_, path, options = null) {
        if (options !== null) checkTextMode(typeof options === 'string' ? decline('a length to read') : options)
        return readFile(this.world, path)
      },
      binread(_, path) {
        const { world } = this
        return binaryString(world, world.compilation.files.bytes(existingFile(world, path)) ?? new Uint8Array())
      },
      readlines(_, path) {
        return linesOf(this, readFile(this.world, path))
      },
    },
    withBlock: {
      foreach(_, block, path) {
        return eachOf(linesOf(this, readFile(this.world, path)), block)
      },
    },
  }
}

function fileFunctions(): Methods<Value> {
  return {
    plain: {
      dirname: (_, path) => dirname(asPath(path)),
      'basename/2': (_, path, suffix = '') => basename(asPath(path), asString(suffix)),
      extname: (_, path) => extname(asPath(path)),
      split: (_, path) => [dirname(asPath(path)), basename(asPath(path))],
      'expand_path absolute_path/2': (_, path, base = null) => expandPath(path, base),
      'absolute_path?': (_, path) => asPath(path).startsWith('/'),
      path: (_, path) => asPath(path),
      stat(_, path) {
        return statusOf(this.world, path)
      },
      mtime(_, path) {
        return send(this, statusOf(this.world, path), 'mtime')
      },
      readlink(_, path) {
        return this.world.compilation.files.linkTarget(probed(this.world, path)) ?? decline('readlink of no link')
      },
    },
    variadic: {
      join: (_, parts) => joinPaths(parts),
      new(_, [path = null, mode = 'r', ...rest], block) {
        return rest.length > 0 || block ? decline('this use of File.new') : openForReading(this.world, path, mode)
      },
      open(_, [path = null, mode = 'r', permissions = null, ...rest], block) {
        const isWriting = typeof mode === 'string' && WRITING_MODE.test(mode)
        if (block && isWriting && rest.length === 0) return writeInBlock(this, path, mode, permissions, block)
        if (permissions !== null || rest.length > 0) decline('this use of File.open')
        const file = openForReading(this.world, path, mode)
        try {
          return block ? block.yield1(file) : file
        } finally {
          if (block) close(file)
        }
      },
    },
  }
}

function glob(world: World, given: Value): string[] {
  checkListing(world)
  return (Array.isArray(given) ? given : [given]).map(asPath).flatMap((pattern) => {
    const isPlain = /^\/(?!.*(?:\/\/|\/\.\.?\/|\/$))/.test(pattern) && !world.compilation.files.isWritable(pattern)
    return isPlain ? world.shared.options.layout.files.glob(pattern, '/') : decline('this use of Dir.glob')
  })
}

function directoryFunctions(): Methods<Value> {
  return {
    plain: {
      'exist? exists?'(_, path) {
        return kindOf(this.world, path) === 'directory'
      },
      'glob []'(_, patterns) {
        return glob(this.world, patterns)
      },
      entries(_, path) {
        return ['.', '..', ...namesIn(this.world, path)]
      },
      children(_, path) {
        return namesIn(this.world, path)
      },
    },
    withBlock: {
      glob(_, block, patterns) {
        return eachOf(glob(this.world, patterns), block)
      },
      foreach(_, block, path) {
        return eachOf(['.', '..', ...namesIn(this.world, path)], block)
      },
    },
  }
}

export function fileDefinitions(): Definitions {
  return {
    [FILE_BEING_WRITTEN]: fileBeingWrittenDefinition,
    Dir: () => ({ parent: 'Object', statics: [directoryFunctions()] }),
    File: () => ({
      parent: 'IO',
      methods: [openFileMethods()],
      statics: [fileFunctions(), fileTests(), fileWritingFunctions()],
      constants: { SEPARATOR: '/', Separator: '/', PATH_SEPARATOR: ':', ALT_SEPARATOR: null },
    }),
    'File::Stat': fileStatusDefinition,
    FileTest: () => ({ statics: [fileTests()] }),
    FileUtils: () => ({ statics: [fileUtilsFunctions()] }),
    IO: () => ({ parent: 'Object', statics: [readingFunctions()] }),
    Pathname: pathnameDefinition,
  }
}
