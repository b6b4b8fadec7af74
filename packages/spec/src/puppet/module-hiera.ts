import { resolve } from 'node:path'
import { type Files, Layout, type LayoutOptions } from '@pupcat/loader'
import type { Value } from '@pupcat/types'
import { hashOf, optionalText, textOf } from '../values.ts'

/** What `disable_module_hiera`, `fixture_hiera_configs`, `use_fixture_spec_hiera` and `fallback_to_default_hiera` come to. */
export function moduleHieraConfigs(
  options: LayoutOptions,
  [isDisabled, configured, usesFixtures, fallsBack]: Value[],
): Pick<LayoutOptions, 'moduleHieraConfigs'> {
  const named = new Map(
    hashOf(configured)
      .entries()
      .map(([name, path]) => [textOf(name), optionalText(path)]),
  )
  if (!isDisabled && !usesFixtures && named.size === 0) return {}
  const layout = new Layout(options)
  const entries = layout.modules().flatMap(({ name, directory }): [string, string | null][] => {
    if (isDisabled) return [[name, null]]
    const path = named.get(name)
    if (named.has(name)) return [[name, path === undefined ? null : resolve(directory, path)]]
    const found = usesFixtures ? firstConfig(layout.files, `${directory}/spec`, 0) : undefined
    return found !== undefined || (usesFixtures && !fallsBack) ? [[name, found ?? null]] : []
  })
  return { moduleHieraConfigs: Object.fromEntries(entries) }
}

const MOST_LEVELS = 8

function firstConfig(files: Files, folder: string, level: number): string | undefined {
  if (level > MOST_LEVELS || /\/spec\/fixtures\/(?:modules|work-dir)$/.test(folder)) return undefined
  for (const name of files.list(folder)) {
    const path = `${folder}/${name}`
    const found = name === 'hiera.yaml' ? path : files.kind(path) === 'directory' && firstConfig(files, path, level + 1)
    if (found) return found
  }
  return undefined
}
