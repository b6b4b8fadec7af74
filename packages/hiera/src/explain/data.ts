import { PHash, type Value } from '@pupcat/types'
import type { Step, Subject } from './trail.ts'

type Fields = Readonly<Record<string, Value | undefined>>

/** The tree that `puppet lookup --explain --render-as json` prints, with a `line` for each value in a data file. */
export function explanationData(top: Step): PHash {
  const [only, ...more] = top.branches
  return only && more.length === 0 ? describe(only) : hashOf({ branches: top.branches.map(describe) })
}

function describe(step: Step): PHash {
  const { subject, branches, texts } = step
  const [first] = branches
  if (subject.type === 'merge' && first && branches.length === 1) return describe(first)
  return hashOf({
    branches: first && branches.map(describe),
    key: step.key,
    value: step.value,
    event: step.outcome,
    texts: texts.length > 0 ? texts : undefined,
    ...fieldsOf(subject),
    line: step.place?.line,
  })
}

function fieldsOf(subject: Subject): Fields {
  const { type } = subject
  switch (type) {
    case 'root':
    case 'invalid_key':
      return { key: subject.name, type }
    case 'scope':
      return { type, name: subject.name }
    case 'interpolate':
      return { type, expression: subject.name }
    case 'merge_source':
      return { type, merge_source: subject.name }
    case 'module':
      return { event: subject.exists ? 'module_provider_not_found' : 'module_not_found', type }
    case 'merge':
      return { type, merge: subject.name, options: subject.options }
    case 'data_provider':
      return { type, name: subject.name, configuration_path: subject.configPath, module: subject.module }
    case 'path':
    case 'uri':
      return { type, [`original_${type}`]: subject.original, [type]: subject.name }
    default:
      return { type }
  }
}

function hashOf(fields: Fields): PHash {
  const hash = new PHash()
  for (const [name, value] of Object.entries(fields)) if (value !== undefined) hash.set(name, value)
  return hash
}
