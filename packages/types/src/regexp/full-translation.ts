import { invalidPattern } from './pattern-reader.ts'
import type { Translation } from './quick-translation.ts'

/** Translates with oniguruma-to-es, which is loaded only now because it is slow to start. */
export function translateFully(source: string, flags: string): Translation {
  const { toRegExp }: typeof import('oniguruma-to-es') = require('oniguruma-to-es')
  try {
    const regexp = toRegExp(source, { flags: `${flags}DSW`, global: true, target: 'ES2024' })
    const names = Array.from(source.matchAll(/\(\?[<']([^\W\d]\w*)[>']/g), (found) => found[1] ?? '')
    return { regexp, groupNames: [...new Set(names)], dependsOnText: false }
  } catch (error) {
    throw invalidPattern(error instanceof Error ? error.message : String(error), source)
  }
}
