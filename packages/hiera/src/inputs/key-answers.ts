import { exactText, PHash, type Value } from '@pupcat/types'
import { isModuleKey } from '../backends/data-file.ts'
import type { DataFiles } from '../backends/data-files.ts'
import { findFault } from '../backends/faults.ts'
import { LOOKUP_OPTIONS } from '../search/lookup-options.ts'
import type { KeyedFile } from './hiera-reads.ts'

/**
 * All that a node can learn from a data file by looking up some keys, as a text that is good only for comparing. It
 * holds the file's values, so digest it before it is stored. It throws if the file does not parse.
 */
export function keyAnswers(dataFiles: DataFiles, file: KeyedFile, isAsked: (key: string) => boolean): string {
  const { data, warning } = dataFiles.read(file.path, file.format)
  const { module } = file
  const entries: string[] = []
  const foreignKeys: Value[] = []
  data.forEach((value, key) => {
    if (module !== undefined && !isModuleKey(key, module)) foreignKeys.push(key)
    if (key === LOOKUP_OPTIONS) entries.push(exactText([key, module ? value : optionsThatApply(value, isAsked)]))
    else if (typeof key === 'string' && isAsked(key)) entries.push(exactText([key, value]))
  })
  return [exactText([warning ?? null, foreignKeys]), ...entries.sort()].join('\n')
}

/** Every node reads all of `lookup_options`. An entry for a key that it never asks for counts only if reading it can fail. */
function optionsThatApply(options: Value, isAsked: (key: string) => boolean): Value {
  if (!(options instanceof PHash) || findFault(options)) return options
  const applies = ([key, entry]: [Value, Value]): boolean =>
    typeof key !== 'string' || key.startsWith('^') || isAsked(key) || /%\{|ENC\[/.test(exactText([key, entry]))
  return new PHash(options.entries().filter(applies))
}
