import { posix } from 'node:path'
import type { Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { asString } from '../runtime/expect.ts'
import { Wrapper } from '../runtime/objects.ts'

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

export function dirname(path: string): string {
  const directory = path
    .replace(/^\/+/, '/')
    .replace(/(?<=.)\/+$/, '')
    .replace(/(?<!^)\/*[^/]*$|^[^/]*$/, '')
  return path.startsWith('/') ? directory || '/' : path.replace(/\/+$/, '').includes('/') ? directory : '.'
}

export function basename(path: string, suffix = ''): string {
  const name = /([^/]+)\/*$/.exec(path)?.[1] ?? path.slice(0, 1)
  if (suffix.includes('*') && suffix !== '.*') decline('a pattern as the suffix of basename')
  const ending = suffix === '.*' ? extname(name) : suffix
  return name.endsWith(ending) && name !== ending ? name.slice(0, name.length - ending.length) : name
}

export function extname(path: string): string {
  return /\.[^.]*$/.exec(basename(path).replace(/^\.+/, ''))?.[0] ?? ''
}

export function joinPaths(parts: Value[]): string {
  const [first = '', ...rest] = parts.map((part) => (Array.isArray(part) ? joinPaths(part) : asPath(part)))
  return rest.reduce((path, part) => {
    if (part.startsWith('/')) return path.replace(/\/+$/, '') + part
    return path.endsWith('/') ? path + part : `${path}/${part}`
  }, first)
}

export function expandPath(path: Value, base: Value = null): string {
  const whole = asPath(path).startsWith('/') || base === null ? asPath(path) : `${asPath(base)}/${asPath(path)}`
  if (!/^\/(?!\/)/.test(whole) || asPath(path).startsWith('~')) decline('a path that depends on the working folder')
  return posix.resolve(whole)
}
