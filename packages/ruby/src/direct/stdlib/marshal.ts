import { PHash, type Value } from '@pupcat/types'
import { HashWithDefault } from '../core/hash.ts'
import { decline } from '../runtime/decline.ts'
import type { Definitions } from '../runtime/library.ts'
import { EngineValue, Wrapper } from '../runtime/objects.ts'

const DUMP = 'the result of Marshal.dump'

/** A collection that occurs twice is copied once. */
function copy(value: Value, copies = new Map<Value, Value>()): Value {
  const known = copies.get(value)
  if (known !== undefined) return known
  if (value instanceof EngineValue || value instanceof HashWithDefault) decline('Marshal of an object')
  if (!Array.isArray(value) && !(value instanceof PHash)) return value
  const made = Array.isArray(value)
    ? value.map((item) => copy(item, copies))
    : new PHash(Array.from(value.entries(), ([key, item]) => [copy(key, copies), copy(item, copies)]))
  copies.set(value, made)
  return made
}

/** Only `Marshal.load(Marshal.dump(value))`, the usual way to copy deeply. A dump has no methods, so no other use runs. */
export function marshalDefinitions(): Definitions {
  return {
    Marshal: () => ({
      statics: [
        {
          plain: {
            dump: (_, value) => new Wrapper(DUMP, copy(value)),
            load: (_, dump) =>
              dump instanceof Wrapper && dump.rubyClass === DUMP
                ? copy(dump.content)
                : decline('Marshal.load of bytes'),
          },
        },
      ],
    }),
  }
}
