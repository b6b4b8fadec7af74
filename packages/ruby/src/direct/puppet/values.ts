import {
  Binary,
  deepCopy,
  inferType,
  isValidText,
  ObjectInstance,
  ObjectValue,
  PFloat,
  PHash,
  PIterator,
  PType,
  type RichValue,
  Sensitive,
  typeMismatchLines,
  type Value,
} from '@pupcat/types'
import { OTHER_PUPPET_VALUE } from '../runtime/classes.ts'
import { decline } from '../runtime/decline.ts'
import { asName, asString } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Definitions } from '../runtime/library.ts'
import type { Methods } from '../runtime/method.ts'
import type { Definition, RubyModule } from '../runtime/module.ts'
import { RubyObject } from '../runtime/objects.ts'
import { binaryString, bytesOf } from '../stdlib/bytes.ts'
import { dataTypeDefinitions, PuppetIterator } from './data-types.ts'
import { lookupContextDefinition } from './lookup-context.ts'
import { receive, toPuppet } from './to-puppet.ts'

const TYPES = 'Puppet::Pops::Types'

/** A collection that occurs twice would become a reference to the first. */
function isPlainData(value: Value, seen = new Set<Value>()): boolean {
  if ((Array.isArray(value) || value instanceof PHash) && seen.size === seen.add(value).size) return false
  if (Array.isArray(value)) return value.every((item) => isPlainData(item, seen))
  if (value instanceof PHash)
    return value.entries().every(([key, item]) => typeof key === 'string' && isPlainData(item, seen))
  return typeof value === 'string'
    ? isValidText(value)
    : typeof value !== 'object' || value === null || value instanceof PFloat
}

function asType(value: Value): PType {
  return value instanceof PType ? value : decline('a value in place of a type')
}

/** A class whose methods need no state, and may be called on it or on an instance. */
function service(methods: Methods<Value>): Definition {
  const instance: Methods<RubyModule> = { plain: { 'new singleton': (self) => new RubyObject(self) } }
  return { parent: 'Object', methods: [methods], statics: [methods, instance] }
}

function typeSystemDefinitions(): Definitions {
  return {
    ...dataTypeDefinitions(asType),
    [`${TYPES}::TypeParser`]: () =>
      service({
        plain: {
          'parse/2'(_, text, _context = null) {
            return this.world.scope.resolveType(asString(text))
          },
        },
      }),
    [`${TYPES}::TypeCalculator`]: () =>
      service({
        plain: {
          infer(_, value) {
            return inferType(toPuppet(this.world, value), 'reduced')
          },
          infer_set(_, value) {
            return inferType(toPuppet(this.world, value), 'detailed')
          },
          'instance?'(_, type, value) {
            return asType(type).isInstance(toPuppet(this.world, value))
          },
          'assignable?': (_, type, other) => asType(type).isAssignableFrom(asType(other)),
        },
      }),
    [`${TYPES}::TypeMismatchDescriber`]: () =>
      service({
        plain: {
          describe_mismatch: (_, subject, expected, actual) =>
            typeMismatchLines(asString(subject), asType(expected), asType(actual)).join('\n'),
        },
      }),
    [`${TYPES}::Iterable`]: () => ({
      statics: [
        { plain: { 'asserted_iterable/3': (_, _caller, value, _infers = false) => new PuppetIterator(value) } },
      ],
    }),
  }
}

/** Puppet's own values, as Ruby sees them. */
export function valueDefinitions(): Definitions {
  const sensitiveMethods: Methods<Sensitive> = {
    plain: {
      unwrap(self) {
        return receive(this.world, self.value)
      },
      to_s: (self) => self.toString(),
      inspect: (self) => `#<${self}>`,
    },
  }
  const binaryMethods: Methods<Binary> = {
    plain: {
      to_s: (self) => self.toString(),
      binary_buffer(self) {
        return binaryString(this.world, self.bytes)
      },
    },
  }
  const otherMethods: Methods<RichValue> = {
    plain: {
      to_s: (self) => (self instanceof PIterator ? decline('an iterator as text') : self.toString()),
      /** Ruby's has an address in it, so nothing can depend on the text. */
      inspect: (self) =>
        self instanceof ObjectInstance ? `#<${self.typeName}>` : decline('inspect of a Puppet value'),
      'respond_to?': (self, name) =>
        asName(name) === 'unwrap'
          ? self instanceof ObjectValue && self.hasMethod('unwrap')
          : decline('respond_to? on a Puppet value'),
    },
  }
  return {
    ...typeSystemDefinitions(),
    [OTHER_PUPPET_VALUE]: () => ({ parent: 'Object', methods: [otherMethods] }),
    [`${TYPES}::PSensitiveType::Sensitive`]: () => ({
      parent: 'Object',
      methods: [sensitiveMethods],
      statics: [{ plain: { new: (_, value) => new Sensitive(value) } }],
    }),
    [`${TYPES}::PBinaryType::Binary`]: () => ({
      parent: 'Object',
      methods: [binaryMethods],
      statics: [{ plain: { 'new from_binary_string': newBinary } }],
    }),
    'Puppet::Pops::Serialization::ToDataConverter': () => ({
      parent: 'Object',
      statics: [
        {
          plain: {
            'convert/2': (_, value, _options = null) =>
              isPlainData(value) ? deepCopy(value) : decline('ToDataConverter on rich data'),
          },
        },
      ],
    }),
    'Puppet::Pops::Lookup::Context': lookupContextDefinition,
  }
}

function newBinary(this: Frame, _class: Value, text: Value): Binary {
  this.world.checkMemory()
  return new Binary(bytesOf(text))
}
