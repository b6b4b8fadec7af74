import { posix } from 'node:path'
import type { Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { asString } from '../runtime/expect.ts'
import type { Methods, Variadic } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { isTruthy } from '../runtime/objects.ts'
import { send } from '../runtime/send.ts'
import { namesIn } from './file.ts'
import { asPath, basename, dirname, expandPath, extname, joinPaths, Pathname } from './file-paths.ts'
import { makeFolders } from './file-writing.ts'

/** Those that are File's, with the path as the first argument. */
const FILE_METHODS =
  'exist? file? directory? readable? executable? symlink? size size? zero? stat mtime read binread readlines open write'

/** Pathname keeps the spelling of its parts, so only paths in their plainest spelling are joined here. */
function below(base: string, given: Value): string {
  const path = asPath(given)
  if (path.startsWith('/')) return path
  const isPlain = posix.resolve(base) === base && /^(?:\.\.\/)*(?:\.\.\/?|(?:[^./][^/]*\/)*(?:[^./][^/]*)?)$/.test(path)
  if (!isPlain || /[^.]\/$/.test(path)) decline('Pathname#+ on paths with redundant parts')
  return posix.resolve(base, path)
}

export function pathnameDefinition(): Definition {
  const asFile = (name: string): Variadic<Pathname> =>
    function (self, args, block) {
      return send(this, this.world.library.resolve('File'), name, [self, ...args], block)
    }
  const methods: Methods<Pathname> = {
    plain: {
      'to_s to_path': (self) => self.content,
      dirname: (self) => new Pathname(dirname(self.content)),
      'basename/1': (self, suffix = '') => new Pathname(basename(self.content, asString(suffix))),
      extname: (self) => extname(self.content),
      parent: (self) => new Pathname(below(self.content, '..')),
      '+ /': (self, other) => new Pathname(below(self.content, other)),
      'absolute?': (self) => self.content.startsWith('/'),
      'relative?': (self) => !self.content.startsWith('/'),
      'expand_path/1': (self, base = null) => new Pathname(expandPath(self, base)),
      cleanpath: (self) => new Pathname(posix.normalize(self.content).replace(/(?<=.)\/$/, '')),
      'children/1'(self, withFolder = true) {
        const names = namesIn(this.world, self)
        return names.map((name) => new Pathname(isTruthy(withFolder) ? joinPaths([self, name]) : name))
      },
      mkpath(self) {
        makeFolders(this.world, self)
        return self
      },
    },
    variadic: {
      ...Object.fromEntries(FILE_METHODS.split(' ').map((name) => [name, asFile(name)])),
      join: (self, parts) => new Pathname(parts.reduce(below, self.content)),
    },
  }
  return {
    parent: 'Object',
    methods: [methods],
    statics: [{ plain: { new: (_, path) => new Pathname(asPath(path)) } }],
  }
}
