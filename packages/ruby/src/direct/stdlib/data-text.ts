import type { Value } from '@pupcat/types'
import { Decline } from '../runtime/decline.ts'
import { plainJson } from './json.ts'
import { YamlWriter } from './yaml-writer.ts'

/** Plain data as Ruby's `to_yaml`, `to_json` or `JSON.pretty_generate` writes it. Undefined for the rare text that only CRuby can. */
export function dataText(data: Value, format: 'yaml' | 'json' | 'pretty-json'): string | undefined {
  try {
    return format === 'yaml' ? new YamlWriter(2, undefined).document(data) : plainJson(data, format === 'pretty-json')
  } catch (error) {
    if (error instanceof Decline) return undefined
    throw error
  }
}
