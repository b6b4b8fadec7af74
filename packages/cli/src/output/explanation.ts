import { isAbsolute, relative } from 'node:path'
import type { Explanation, SourcePlace } from '@pupcat/api'
import type { Stream } from './stream.ts'
import { count, paint, printable } from './text.ts'

type Link = Explanation['chain'][number]
type Origin = Explanation['parameters'][number]['origins'][number]

const LONGEST_VALUE = 100

const ORIGIN_WORDS: Readonly<Record<Origin['kind'], string>> = {
  declaration: 'the declaration',
  'resource default': 'a resource default',
  'parameter default': "the parameter's default",
  hiera: 'Hiera',
  override: 'an override',
  collector: 'a collector',
  arrow: 'an arrow',
  function: 'a function',
  container: 'its container',
  title: 'the title',
}

export function explanationLines(
  { resource, node, inCatalog, chain, parameters, fragments }: Explanation,
  stream: Stream,
): string[] {
  const state = inCatalog ? `is in the catalog of ${node}` : `is virtual on ${node}, and nothing collects it`
  const lines = [`${paint(stream, 'bold', printable(resource))} ${state}`]
  if (chain.length > 0) lines.push('', ...chain.map((link) => printable(`  ${linkText(link)}`)))
  for (const { name, value, origins } of parameters) {
    const shown = value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE)}…` : value
    lines.push('', `  ${paint(stream, 'cyan', printable(name))} => ${printable(shown).replaceAll('\n', '\\n')}`)
    lines.push(...originLines(origins, '    ').map(printable))
  }
  if (fragments)
    lines.push('', `  It is made of ${count(fragments.length, 'fragment')}${fragments.length > 0 ? ':' : '.'}`)
  for (const { order, resource: fragment, place } of fragments ?? [])
    lines.push(printable(`    ${order}  ${fragment}${place ? ` at ${cite(place)}` : ''}`))
  return lines
}

function linkText({ resource, how, place, realizedAt, exportedBy }: Link): string {
  const from = exportedBy ? ` from ${exportedBy}` : ''
  const where = place ? ` at ${cite(place)}` : how === 'included' ? ' by the classifier' : ''
  return `${resource} is ${how}${from}${where}${realizedAt ? `, and realized at ${cite(realizedAt)}` : ''}`
}

function originLines(origins: readonly Origin[], indent: string): string[] {
  return origins.flatMap(({ kind, places, adds, via }, index) => {
    const isReplaced = origins.slice(0, index).some((later) => !later.adds)
    const verb = isReplaced ? 'replacing the value from' : adds ? 'added to by' : 'from'
    const line = `${indent}${verb} ${ORIGIN_WORDS[kind]}${places.length > 0 ? ` at ${places.map(cite).join(', ')}` : ''}`
    if (!via) return line
    return [`${line}, as $${via.parameter} of ${via.resource}`, ...originLines(via.origins, `${indent}  `)]
  })
}

function cite({ file, line }: SourcePlace): string {
  const short = relative('.', file ?? '')
  return `${file === null ? '<code>' : short.startsWith('..') || isAbsolute(short) ? file : short}:${line}`
}
