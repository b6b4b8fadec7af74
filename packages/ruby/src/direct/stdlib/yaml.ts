import { PHash, type Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import type { Methods } from '../runtime/method.ts'
import { isTruthy, symbol } from '../runtime/objects.ts'
import { YamlWriter } from './yaml-writer.ts'

/** Psych ignores any option that it does not know. */
function dump(value: Value, options: Value = new PHash()): string {
  if (!(options instanceof PHash)) return decline('YAML that is written to a stream')
  const option = (name: string): Value | undefined => options.get(symbol(name))
  const [step = 2, width] = [option('indentation'), option('line_width')]
  const hasUsualStep = typeof step === 'number' && step >= 2 && step <= 9
  const hasUsualWidth = width === undefined || (typeof width === 'number' && width >= -1 && width < 2 ** 31)
  if (!hasUsualStep || !hasUsualWidth || (option('canonical') ?? false) !== false || option('version') !== undefined) {
    return decline('these options of to_yaml')
  }
  const header = isTruthy(option('header') ?? null) ? '%YAML 1.1\n' : ''
  return header + new YamlWriter(step, width).document(value)
}

export function yamlFunctions(): Methods<Value> {
  return { plain: { 'dump/2': (_, value, options = new PHash()) => dump(value, options) } }
}

export function yamlMethods(): Methods<Value> {
  return { plain: { 'to_yaml/1': dump } }
}
