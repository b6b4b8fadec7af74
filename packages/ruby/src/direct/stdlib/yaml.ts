import { PuppetError, Source } from '@pupcat/diagnostics'
import { parseYaml } from '@pupcat/loader'
import { PHash, type Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { asInteger, asOptions, asString } from '../runtime/expect.ts'
import type { Methods } from '../runtime/method.ts'
import { readFile } from './file.ts'
import { YamlWriter } from './yaml-writer.ts'

const USUAL_WIDTH = 80

function dump(value: Value, options: Value = new PHash()): string {
  const { indentation = 2, line_width: width = null } = asOptions(options, 'indentation', 'line_width')
  const step = asInteger(indentation)
  if (step < 2 || step > 9 || (width !== null && width !== -1)) decline('these options of to_yaml')
  return new YamlWriter(step, width === null ? USUAL_WIDTH : Infinity).document(value)
}

/** Aliases, tags, symbols and errors depend on the version of Psych and on the options, and are left to it. */
function load(given: Value): Value {
  const text = asString(given)
  if (/(?:^|[\s[{,])[&!:]\S/.test(text)) decline('YAML with anchors, tags or symbols')
  try {
    return parseYaml(new Source(null, text)) ?? decline('an empty YAML document')
  } catch (error) {
    throw error instanceof PuppetError ? decline('YAML that does not load') : error
  }
}

export function yamlFunctions(): Methods<Value> {
  return {
    plain: {
      'dump/2': (_, value, options = new PHash()) => dump(value, options),
      'load safe_load': (_, text) => load(text),
      load_file(_, path) {
        return load(readFile(this.world, path))
      },
    },
  }
}

export function yamlMethods(): Methods<Value> {
  return { plain: { 'to_yaml/1': dump } }
}
