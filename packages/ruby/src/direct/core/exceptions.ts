import { classOf } from '../runtime/classes.ts'
import { decline } from '../runtime/decline.ts'
import { RubyException } from '../runtime/exception.ts'
import type { Definitions } from '../runtime/library.ts'
import type { Methods } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { send } from '../runtime/send.ts'
import { toText } from '../runtime/text.ts'
import { initialized } from './module.ts'

/** Each class, then those that inherit from it. */
const FAMILIES = [
  'Exception StandardError ScriptError SecurityError NoMemoryError SystemExit SignalException SystemStackError',
  'ScriptError LoadError NotImplementedError SyntaxError',
  'StandardError ArgumentError RuntimeError TypeError NameError IndexError RangeError ZeroDivisionError IOError',
  'StandardError RegexpError EncodingError SystemCallError SocketError URI::Error JSON::JSONError',
  'StandardError PSON::ParserError Puppet::Util::Json::ParseError',
  'NameError NoMethodError',
  'RuntimeError FrozenError Psych::Exception Timeout::Error',
  'IndexError KeyError StopIteration',
  'RangeError FloatDomainError',
  'ArgumentError UncaughtThrowError IPAddr::Error',
  'SystemCallError Errno::ENOENT Errno::EACCES',
  'URI::Error URI::InvalidURIError',
  'JSON::JSONError JSON::ParserError JSON::GeneratorError',
  'Psych::Exception Psych::SyntaxError Psych::BadAlias Psych::DisallowedClass',
  'IPAddr::Error IPAddr::InvalidAddressError IPAddr::AddressFamilyError',
  'IPAddr::InvalidAddressError IPAddr::InvalidPrefixError',
]

export function exceptionDefinitions(): Definitions {
  const definitions = FAMILIES.flatMap((family) => {
    const [parent, ...names] = family.split(' ')
    return names.map((name) => [
      name,
      (): Definition => ({ parent, methods: name === 'NameError' ? [nameErrorMethods()] : [] }),
    ])
  })
  return { ...Object.fromEntries(definitions), Exception: exceptionDefinition }
}

function nameErrorMethods(): Methods<RubyException> {
  return { plain: { name: (self) => self.variable(':name') ?? null } }
}

function exceptionDefinition(): Definition {
  const methods: Methods<RubyException> = {
    plain: {
      'initialize/1'(self, message = null) {
        self.message = message === null ? undefined : toText(this, message)
        return null
      },
      message(self) {
        return send(this, self, 'to_s')
      },
      to_s(self) {
        if (self.isRough) decline(`the message of ${classOf(this.world, self).name}`)
        return self.message ?? classOf(this.world, self).name ?? decline('an exception class with no name')
      },
    },
  }
  return {
    parent: 'Object',
    methods: [methods],
    statics: [
      {
        variadic: {
          'new exception'(self, args, block) {
            if (self.descendsFrom(this.world.library.resolve('SystemCallError'))) decline(`${self.name}.new`)
            return initialized(this, new RubyException(self, undefined), args, block)
          },
        },
      },
    ],
  }
}
