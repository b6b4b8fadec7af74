import { PHash, type Value } from '@pupcat/types'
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
  'StandardError LocalJumpError ThreadError FiberError',
  'StandardError RegexpError EncodingError SystemCallError SocketError URI::Error JSON::JSONError',
  'StandardError PSON::ParserError Puppet::Util::Json::ParseError',
  'NameError NoMethodError',
  'IOError EOFError',
  'SignalException Interrupt',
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
      (): Definition => ({
        parent,
        methods: name === 'NameError' ? [detail('name')] : name === 'KeyError' ? [detail('key')] : [],
      }),
    ])
  })
  return { ...Object.fromEntries(definitions), Exception: exceptionDefinition }
}

/** A reader of what the engine noted as it raised the exception. */
function detail(name: string): Methods<RubyException> {
  const read = (self: RubyException): Value => {
    const value = self.variable(`:${name}`)
    return value === undefined ? decline(`the ${name} of this exception`) : value
  }
  return { plain: { [name]: read } }
}

function exceptionDefinition(): Definition {
  const methods: Methods<RubyException> = {
    plain: {
      'initialize/1'(self, message = null) {
        if (message instanceof PHash && message === this.world.keywords) decline('an exception with options')
        self.message = message === null ? undefined : toText(this, message)
        return null
      },
      exception: (self) => self,
      cause: (self) => self.cause ?? decline('the cause of this exception'),
      inspect(self) {
        const [name, text] = [classOf(this.world, self).name, toText(this, self)]
        if (name === undefined || text.includes('\n')) decline('inspect of this exception')
        return text === '' ? name : `#<${name}: ${text}>`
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
