import { posix } from 'node:path'
import type { Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { asString } from '../runtime/expect.ts'
import type { Methods } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { Wrapper } from '../runtime/objects.ts'
import { send } from '../runtime/send.ts'
import type { World } from '../runtime/world.ts'

export class Pathname extends Wrapper<string> {
  constructor(path: string) {
    super('Pathname', path)
  }

  override equals(other: Value): boolean {
    return other instanceof Pathname && other.content === this.content
  }
}

export function asPath(value: Value): string {
  const path = value instanceof Pathname ? value.content : asString(value)
  return path.includes('\0') ? decline('a path with a null byte') : path
}

function dirname(path: string): string {
  const directory = path
    .replace(/^\/+/, '/')
    .replace(/(?<=.)\/+$/, '')
    .replace(/(?<!^)\/*[^/]*$|^[^/]*$/, '')
  return path.startsWith('/') ? directory || '/' : path.replace(/\/+$/, '').includes('/') ? directory : '.'
}

function basename(path: string, suffix = ''): string {
  const name = /([^/]+)\/*$/.exec(path)?.[1] ?? path.slice(0, 1)
  if (suffix.includes('*') && suffix !== '.*') decline('a pattern as the suffix of basename')
  const ending = suffix === '.*' ? extname(name) : suffix
  return name.endsWith(ending) && name !== ending ? name.slice(0, name.length - ending.length) : name
}

function extname(path: string): string {
  return /\.[^.]*$/.exec(basename(path).replace(/^\.+/, ''))?.[0] ?? ''
}

function joinPaths(parts: Value[]): string {
  const [first = '', ...rest] = parts.map((part) => (Array.isArray(part) ? joinPaths(part) : asPath(part)))
  return rest.reduce((path, part) => {
    if (part.startsWith('/')) return path.replace(/\/+$/, '') + part
    return path.endsWith('/') ? path + part : `${path}/${part}`
  }, first)
}

function expandPath(path: Value, base: Value = null): string {
  const whole = asPath(path).startsWith('/') || base === null ? asPath(path) : `${asPath(base)}/${asPath(path)}`
  if (!/^\/(?!\/)/.test(whole) || asPath(path).startsWith('~')) decline('a path that depends on the working folder')
  return posix.resolve(whole)
}

/** What the sandbox has at a path. */
function kindOf(world: World, given: Value): string | undefined {
  const path = asPath(given)
  if (!path.startsWith('/') || path.endsWith('/')) decline('a path that is not plain and absolute')
  world.filesRead.add(path)
  return world.shared.options.layout.files.kind(path)
}

export function readFile(world: World, path: Value): string {
  const text = kindOf(world, path) === 'file' ? world.shared.options.layout.files.text(asPath(path)) : undefined
  return text ?? decline('a file that cannot be read')
}

export function fileDefinition(): Definition {
  const statics: Methods<Value> = {
    plain: {
      dirname: (_, path) => dirname(asPath(path)),
      'basename/2': (_, path, suffix = '') => basename(asPath(path), asString(suffix)),
      extname: (_, path) => extname(asPath(path)),
      split: (_, path) => [dirname(asPath(path)), basename(asPath(path))],
      'expand_path absolute_path/2': (_, path, base = null) => expandPath(path, base),
      'absolute_path?': (_, path) => asPath(path).startsWith('/'),
      'exist? exists? readable?'(_, path) {
        return kindOf(this.world, path) !== undefined
      },

      'file?'(_, path) {
        return kindOf(this.world, path) === 'file'
      },
      'directory?'(_, path) {
        return kindOf(this.world, path) === 'directory'
      },
      read(_, path) {
        return readFile(this.world, path)
      },
      readlines(_, path) {
        return send(this, readFile(this.world, path), 'lines')
      },
    },
    variadic: { join: (_, parts) => joinPaths(parts) },
  }
  return {
    parent: 'Object',
    statics: [statics],
    constants: { SEPARATOR: '/', PATH_SEPARATOR: ':', ALT_SEPARATOR: null },
  }
}

export function directoryFunctions(): Methods<Value> {
  return {
    plain: {
      'exist?'(_, path) {
        return kindOf(this.world, path) === 'directory'
      },
      'glob []'(_, given) {
        const patterns = (Array.isArray(given) ? given : [given]).map(asPath)
        // What a pattern finds while a type loads would not be part of the key under which the type is cached.
        if (!this.world.caller || patterns.some((pattern) => !/^\/(?!.*(?:\/\/|\/\.\.?\/|\/$))/.test(pattern)))
          decline('this use of Dir.glob')
        return patterns.flatMap((pattern) => this.world.shared.options.layout.files.glob(pattern, '/'))
      },
    },
  }
}

/** Pathname keeps the spelling of its parts, so only paths in their plainest spelling are joined here. */
function below(base: string, given: Value): string {
  const path = asPath(given)
  if (path.startsWith('/')) return path
  const isPlain = posix.resolve(base) === base && /^(?:\.\.\/)*(?:\.\.\/?|(?:[^./][^/]*\/)*(?:[^./][^/]*)?)$/.test(path)
  if (!isPlain || /[^.]\/$/.test(path)) decline('Pathname#+ on paths with redundant parts')
  return posix.resolve(base, path)
}

export function pathnameDefinition(): Definition {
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
      'exist?'(self) {
        return kindOf(this.world, self) !== undefined
      },
      read(self) {
        return readFile(this.world, self)
      },
    },
    variadic: { join: (self, parts) => new Pathname(parts.reduce(below, self.content)) },
  }
  return {
    parent: 'Object',
    methods: [methods],
    statics: [{ plain: { new: (_, path) => new Pathname(asPath(path)) } }],
  }
}
