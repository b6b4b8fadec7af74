import { encodeBytes, type Value } from '@pupcat/types'
import { packed } from '../runtime/enumerator.ts'
import type { Methods, Variadic } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { EngineValue } from '../runtime/objects.ts'
import { inspect, join, toText } from '../runtime/text.ts'
import { format } from './format.ts'

// What Ruby prints is no part of a catalog, and both engines drop it. Making the text may still raise an error.

export const STREAM = 'a standard stream'

export class Stream extends EngineValue {
  get classRef(): string {
    return STREAM
  }
}

const puts: Variadic<Value> = function (_, args) {
  join(this, args, '')
  return null
}

const print: Variadic<Value> = function (_, args) {
  for (const arg of args) toText(this, arg)
  return null
}

const printf: Variadic<Value> = function (_, [pattern, ...args]) {
  if (pattern !== undefined) format(this, pattern, args)
  return null
}

export function printingFunctions(): Methods<Value> {
  return {
    variadic: {
      'puts warn': puts,
      print,
      printf,
      'p pp'(_, args) {
        for (const arg of args) inspect(this, arg)
        return packed(args)
      },
    },
  }
}

export function streamDefinition(): Definition {
  const methods: Methods<Value> = {
    plain: {
      flush: (self) => self,
      'sync=': (_, value) => value,
      write(_, value) {
        return encodeBytes(toText(this, value)).length
      },
      '<<'(self, value) {
        toText(this, value)
        return self
      },
    },
    variadic: { puts, print, printf },
  }
  return { methods: [methods] }
}
