import { PHash, rubyInspect, Sensitive, type Value } from '@pupcat/types'
import type { Step } from './trail.ts'

/** What `puppet lookup --explain` prints, with a `Line:` for each value in a data file. */
export function explanationText(top: Step): string {
  return contents(top)
    .map((line) => `${line}\n`)
    .join('')
}

function lines(step: Step): string[] {
  const { subject, branches } = step
  switch (subject.type) {
    case 'root':
      return block(`Searching for "${subject.name}"`, contents(step))
    case 'scope':
      return block(subject.name, contents(step))
    case 'interpolate':
      return block(`Interpolation on "${subject.name}"`, contents(step))
    case 'sub_key':
      return block(`Sub key: "${subject.name}"`, contents(step))
    case 'segment':
      return contents(step)
    case 'invalid_key':
      return [`Invalid key "${subject.name}"`]
    case 'merge_source':
      return [`Using merge options from "${subject.name}" hash`]
    case 'module':
      return [`Module ${subject.exists ? 'data provider for module ' : ''}"${subject.name}" not found`]
    case 'merge': {
      if (branches.length <= 1) return branches.flatMap(lines)
      const options = subject.options ? labelled('Options: ', subject.options) : []
      return block(`Merge strategy ${subject.name}`, [...options, ...contents(step)])
    }
    case 'data_provider': {
      const config = subject.configPath === undefined ? [] : [`Using configuration "${subject.configPath}"`]
      return block(subject.name, [...config, ...contents(step)])
    }
    case 'path':
    case 'uri':
      return block(`${subject.type === 'path' ? 'Path' : 'URI'} "${subject.name}"`, [
        `Original ${subject.type}: "${subject.original}"`,
        ...(step.place ? [`Line: ${step.place.line}`] : []),
        ...contents(step),
      ])
  }
}

function contents(step: Step): string[] {
  return [...step.branches.flatMap(lines), ...outcome(step), ...step.texts]
}

function outcome({ outcome, key, value = null }: Step): string[] {
  if (outcome === undefined) return []
  if (outcome === 'not_found') return [`No such key: "${key}"`]
  if (outcome === 'location_not_found') return ['Path not found']
  if (outcome === 'result') return labelled('Merged result: ', value)
  return labelled(`Found key: "${key}" value: `, value, outcome.slice('found'.length).replaceAll('_', ' '))
}

function block(heading: string, body: readonly string[]): string[] {
  return [heading, ...body.map((line) => `  ${line}`)]
}

/** A value over as many lines as it has elements, between `before` and `after`. */
function labelled(before: string, value: Value, after = ''): string[] {
  const isHash = value instanceof PHash
  if (!isHash && !Array.isArray(value))
    return [before + (value instanceof Sensitive ? value : rubyInspect(value)) + after]
  const [open, close] = isHash ? '{}' : '[]'
  const entries = [...value.entries()]
  if (entries.length === 0) return [`${before}${open}${close}${after}`]
  const body = entries.flatMap(([key, item], index) =>
    labelled(isHash ? `${rubyInspect(key)} => ` : '', item, index < entries.length - 1 ? ',' : ''),
  )
  return [...block(before + open, body), close + after]
}
