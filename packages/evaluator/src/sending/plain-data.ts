import { Reference } from '@pupcat/catalog'
import { type Place, PuppetError } from '@pupcat/diagnostics'
import { DEFAULT, inferType, PFloat, PHash, PRegexp, rubyToString, Sensitive, type Value } from '@pupcat/types'
import type { Compilation } from '../compilation.ts'

/** Tells of one value that became `text`. `path` leads to it from the resource. */
type Report = (path: string, what: string, text: string) => void

/** What a server without rich data does: each value that JSON lacks becomes its text, or under `strict` an error. */
export function reduceToPlainData(compilation: Compilation): void {
  for (const resource of compilation.catalog.resources()) {
    for (const parameter of resource.parameters) {
      const report = reporter(compilation, resource.place)
      resource.set(parameter.withValue(plain(parameter.value, `${resource.ref}['${parameter.name}']`, report)))
    }
  }
}

function reporter(compilation: Compilation, place: Place | undefined): Report {
  return (path, what, text) => {
    const message = `${path} contains ${what}. It will be converted to the String '${text}'`
    if (compilation.options.strict === 'error') {
      throw new PuppetError('BAD_VALUE', message, { place, hint: "The setting 'rich_data' is false." })
    }
    compilation.readWatch?.noteStrict(message, place)
    compilation.warnOnce(message, message, place, 'BAD_VALUE')
  }
}

function plain(value: Value, path: string, report: Report): Value {
  if (typeof value !== 'object' || value === null || value instanceof PFloat || value instanceof Reference) return value
  if (Array.isArray(value)) return value.map((item, index) => plain(item, `${path}[${index}]`, report))
  if (value instanceof Sensitive)
    return new Sensitive(plain(value.value, path, (_, what) => report(path, what, '[redacted]')))
  if (value instanceof PHash) {
    const entries = Array.from(value.entries(), ([key, item]): [Value, Value] => {
      const text = textOf(key)
      const isPlain = typeof key === 'string' || key === DEFAULT || key instanceof Reference
      if (!isPlain) report(path, `a hash with ${aKind(key)} key`, text)
      return [text, plain(item, `${path}['${text}']`, report)]
    })
    return new PHash(entries)
  }
  const text = textOf(value)
  report(path, value === DEFAULT ? 'the special value default' : `${aKind(value)} value`, text)
  return text
}

function textOf(value: Value): string {
  return value instanceof PRegexp ? value.inspect() : rubyToString(value)
}

function aKind(value: Value): string {
  const { name } = inferType(value, 'reduced')
  return `${/^[AEIOU]/.test(name) ? 'an' : 'a'} ${name}`
}
