import { toRegExp } from 'oniguruma-to-es'
import { invalidPattern } from './pattern-reader.ts'
import type { Translation } from './quick-translation.ts'

/** Translates with oniguruma-to-es, which knows all of the syntax but is slow to start. */
export function translateFully(source: string, flags: string): Translation {
  try {
    const regexp = toRegExp(source, { flags: `${flags}DSW`, global: true, target: 'ES2024' })
    const names = Array.from(source.matchAll(/\(\?[<']([^\W\d]\w*)[>']/g), (found) => found[1] ?? '')
    return { regexp, groupNames: [...new Set(names)], dependsOnText: false }
  } catch (error) {
    throw invalidPattern(error instanceof Error ? error.message : String(error), source)
  }
}
