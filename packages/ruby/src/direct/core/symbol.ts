import { inspectString, type Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { asName, asString } from '../runtime/expect.ts'
import type { Methods, Variadic } from '../runtime/method.ts'
import { symbol } from '../runtime/objects.ts'
import { SymbolProc, send } from '../runtime/send.ts'

const NEEDS_NO_QUOTES =
  /^(?:(?:@@?|\$)?[a-z_]\w*|[a-z_]\w*[?!=]|\[\]=?|[-+]@?|\*\*?|[/%&|^~`!]|[=!][=~]|===|<[<=]?|<=>|>[>=]?)$/i

export function symbolMethods(): Methods<Value> {
  const viaString = (name: string, convert: (result: Value) => Value): [string, Variadic<Value>] => [
    name,
    function (self, args, block) {
      return convert(send(this, asName(self), name, args, block))
    },
  ]
  const reading = 'length size empty? [] slice start_with? end_with? =~ match match?'.split(' ')
  const changing = 'upcase downcase capitalize swapcase succ next'.split(' ')
  return {
    plain: {
      'to_s id2name name': (self) => asName(self),
      'to_sym intern': (self) => self,
      to_proc(self) {
        return new SymbolProc(this, asName(self))
      },
      inspect(self) {
        const name = asName(self)
        if (/[^ -~]|^\$/.test(name)) decline('inspect of an unusual symbol')
        return `:${NEEDS_NO_QUOTES.test(name) ? name : inspectString(name)}`
      },
    },
    variadic: Object.fromEntries([
      ...reading.map((name) => viaString(name, (result) => result)),
      ...changing.map((name) => viaString(name, (result) => symbol(asString(result)))),
    ]),
  }
}
