import { PHash, type Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { asInteger, asOptions } from '../runtime/expect.ts'
import type { Methods } from '../runtime/method.ts'
import { YamlWriter } from './yaml-writer.ts'

const USUAL_WIDTH = 80

function dump(value: Value, options: Value = new PHash()): string {
  const { indentation = 2, line_width: width = null } = asOptions(options, 'indentation', 'line_width')
  const step = asInteger(indentation)
  if (step < 2 || step > 9 || (width !== null && width !== -1)) decline('these options of to_yaml')
  return new YamlWriter(step, width === null ? USUAL_WIDTH : Infinity).document(value)
}

export function yamlFunctions(): Methods<Value> {
  return {
    plain: {
      'dump/2': (_, value, options = new PHash()) => dump(value, options),
    },
  }
}

export function yamlMethods(): Methods<Value> {
  return { plain: { 'to_yaml/1': dump } }
}
