import type { Source } from '@pupcat/diagnostics'
import type { ReadSite } from '@pupcat/hiera'
import type { RubyScope } from './host.ts'

const TAG = /<%(?![#%]).*?%>/gs

/** Every line on which a template's code names an instance variable. An inline template has no lines of its own. */
function siteOfInstanceVariable(template: Source, name: string): ReadSite | undefined {
  if (template.file === null) return undefined
  const offsets = [...template.text.matchAll(TAG)].flatMap((tag) =>
    [...tag[0].matchAll(/@(\w+)/g)].filter(([, found]) => found === name).map(({ index }) => tag.index + index),
  )
  const places = offsets.map((offset) => template.placeOfLine(template.lineAt(offset)))
  return places.length > 0 ? { language: 'erb', places } : undefined
}

/** A function that does not spell `name` out got it from its caller, as `fact()` does. That call is then the place. */
export function siteOfRubyLine(source: Source, line: number, name: string): ReadSite | undefined {
  if (source.file === null) return undefined
  const places = [source.placeOfLine(line)]
  if (!source.file.endsWith('.rb')) return { language: 'erb', places }
  return source.lineText(line).includes(name.replace(/^::/, '')) ? { language: 'ruby', places } : undefined
}

/** Tells the scope that a template reads the variable `name` as the instance variable `attribute`. */
export function noteInstanceVariable(scope: RubyScope, template: Source, name: string, attribute = name): void {
  const { readWatch } = scope
  if (!readWatch) scope.noteRead(name)
  else
    readWatch.readingAt(
      () => siteOfInstanceVariable(template, attribute),
      () => scope.noteRead(name),
    )
}
