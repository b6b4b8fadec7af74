import { compareVersions, type Value } from '@pupcat/types'
import { SETTINGS } from '../../routing/reach.ts'
import { decline } from '../runtime/decline.ts'
import { asName, asString } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Definitions } from '../runtime/library.ts'
import type { Methods } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { isTruthy, symbol, symbolName } from '../runtime/objects.ts'
import { readShared } from '../runtime/shared-state.ts'
import { toText } from '../runtime/text.ts'
import { puppetJsonFunctions } from '../stdlib/json.ts'
import { draw, seeded } from '../stdlib/random.ts'
import { catalogDefinitions } from './catalog.ts'
import { environment, environmentDefinitions, singleton } from './environment.ts'
import { errorDefinitions } from './errors.ts'
import { functionDefinitions } from './function.ts'
import { helperDefinitions } from './helpers.ts'
import { autoloaderMethods, legacyFunctionStatics } from './legacy-function.ts'
import { logMethods, warnOnce } from './logging.ts'
import { resourceTypeDefinitions } from './resource-type-dsl.ts'
import { scopeDefinition } from './scope.ts'
import { templateDefinition } from './template.ts'
import { valueDefinitions } from './values.ts'

/** Modules that matter here only as the owners of others. */
const NAMESPACES = 'Parser Pops Pops::Types Pops::Evaluator Pops::Lookup Pops::Serialization DataBinding'
/** lib/puppet/settings.rb has the same pattern. */
const SYMBOLIC_SETTING = /^(?:strict|storeconfigs_backend|certificate_revocation|(?!facts)\w+_terminus)$/
const WINDOWS_ABSOLUTE_PATH = /^(?:[a-z]:[\\/]|[\\/]{2}[^\\/]+[\\/][^\\/]+)/im

function setting(this: Frame, _self: Value, given: Value): Value {
  const name = asName(given)
  readShared(this.world, SETTINGS)
  const value = this.world.compilation.setting(name)
  if (value === undefined) return decline(`the setting ${name}`)
  return typeof value === 'string' && SYMBOLIC_SETTING.test(name) ? symbol(value) : value
}

function puppetStatics(version: string, isOpenVox: boolean): Methods<Value> {
  return {
    plain: {
      '[]': setting,
      settings: singleton('Puppet::Settings'),
      features: singleton('Puppet::Util::Feature'),
      version: () => version,
      ...(isOpenVox && { implementation: () => 'openvox' }),
      lookup(_, key) {
        return symbolName(key) === 'current_environment' ? environment.call(this) : decline('this key of Puppet.lookup')
      },
      'deprecation_warning/2'(_, message, key = null) {
        return warnOnce(this.world, `deprecations ${toText(this, key ?? message)}`, toText(this, message))
      },
    },
    variadic: {
      warn_once(_, [kind = null, key = null, message = null]) {
        return warnOnce(this.world, `${toText(this, kind)} ${toText(this, key)}`, toText(this, message))
      },
    },
  }
}

function utilFunctions(): Methods<Value> {
  return {
    plain: {
      deterministic_rand: (_, seed, limit) => String(draw(seeded(seed), limit)),
      deterministic_rand_int: (_, seed, limit) => draw(seeded(seed), limit),
      'absolute_path?/2'(_, path, platform = null) {
        const name = platform === null ? 'posix' : symbolName(platform)
        if (name !== 'posix' && name !== 'windows') decline('this platform of absolute_path?')
        const pattern = name === 'posix' ? /(?:^|\n)\// : WINDOWS_ABSOLUTE_PATH
        return typeof path === 'string' && pattern.test(path)
      },
    },
  }
}

function packageFunctions(): Methods<Value> {
  return {
    plain: {
      'versioncmp/3': (_, a, b, ignoresZeros = false) =>
        compareVersions(asString(a), asString(b), isTruthy(ignoresZeros)),
    },
  }
}

function stackFunctions(): Methods<Value> {
  const stacktrace = ({ world }: Frame): Value[] =>
    world.scope.callStack().map(({ file, line }) => [file ?? 'unknown', line])
  return {
    plain: {
      stacktrace() {
        return stacktrace(this)
      },
      top_of_stack() {
        return stacktrace(this)[0] ?? []
      },
    },
  }
}

/** Puppet's API for modules. */
export function puppetDefinitions(version: string, isOpenVox = false): Definitions {
  return {
    ...Object.fromEntries(NAMESPACES.split(' ').map((name) => [`Puppet::${name}`, (): Definition => ({})])),
    ...catalogDefinitions(),
    ...environmentDefinitions(),
    ...errorDefinitions(),
    ...functionDefinitions(),
    ...helperDefinitions(),
    ...resourceTypeDefinitions(),
    ...valueDefinitions(),
    'a legacy function': () => ({ parent: 'Object' }),
    Puppet: () => ({
      statics: [puppetStatics(version, isOpenVox), logMethods()],
      constants: { PUPPETVERSION: version },
    }),
    'Puppet::Parser::Functions': () => ({ statics: [legacyFunctionStatics()] }),
    'Puppet::Parser::Functions::AutoloaderDelegate': () => ({ parent: 'Object', methods: [autoloaderMethods()] }),
    'Puppet::Parser::Scope': scopeDefinition,
    'Puppet::Parser::TemplateWrapper': templateDefinition,
    'Puppet::Pops::PuppetStack': () => ({ statics: [stackFunctions()] }),
    'Puppet::Settings': () => ({ parent: 'Object', methods: [{ plain: { '[] value': setting } }] }),
    'Puppet::Util': () => ({ methods: [utilFunctions()], statics: [utilFunctions()] }),
    'Puppet::Util::Feature': () => ({
      parent: 'Object',
      methods: [{ plain: { 'microsoft_windows?': () => false, 'posix?': () => true } }],
    }),
    'Puppet::Util::TagSet': () => ({ parent: 'Set' }),
    'Puppet::Util::Json': () => ({ statics: [puppetJsonFunctions()] }),
    'Puppet::Util::Package': () => ({ methods: [packageFunctions()], statics: [packageFunctions()] }),
    'Puppet::Util::Platform': () => ({ statics: [{ plain: { 'windows?': () => false } }] }),
  }
}
