import { PFloat, PHash } from '@pupcat/types'
import type { Methods } from '../runtime/method.ts'
import { isTruthy } from '../runtime/objects.ts'

export function nilMethods(): Methods<null> {
  return {
    plain: {
      to_s: () => '',
      inspect: () => 'nil',
      to_a: () => [],
      to_h: () => new PHash(),
      to_i: () => 0,
      to_f: () => new PFloat(0),
      '&': (_, _other) => false,
      '| ^': (_, other) => isTruthy(other),
    },
  }
}

export function booleanMethods(): Methods<boolean> {
  return {
    plain: {
      'to_s inspect': (self) => String(self),
      '&': (self, other) => self && isTruthy(other),
      '|': (self, other) => self || isTruthy(other),
      '^': (self, other) => self !== isTruthy(other),
    },
  }
}
