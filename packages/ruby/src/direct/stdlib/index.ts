import type { Value } from '@pupcat/types'
import { ENVIRONMENT_VARIABLES } from '../../routing/reach.ts'
import { asString } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Definitions } from '../runtime/library.ts'
import type { Methods } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { readShared } from '../runtime/shared-state.ts'
import { base64Functions } from './base64.ts'
import { stringByteMethods, WIDE_STRING } from './bytes.ts'
import { digestDefinitions } from './digest.ts'
import { encodingDefinition } from './encoding.ts'
import { erbDefinition } from './erb.ts'
import {
  arrayShellMethods,
  cgiFunctions,
  erbUtilFunctions,
  shellwordsFunctions,
  stringShellMethods,
} from './escaping.ts'
import { fileDefinitions } from './file-classes.ts'
import { gemRequirementDefinition, gemVersionDefinition } from './gem-version.ts'
import { AF_INET, AF_INET6, AF_UNSPEC } from './ip-address.ts'
import { ipAddrDefinition } from './ipaddr.ts'
import { jsonFunctions, psonFunctions } from './json.ts'
import { marshalDefinitions } from './marshal.ts'
import { unpackMethods } from './pack.ts'
import { randomDefinition } from './random.ts'
import { arrayCsvMethods, csvDefinition, stringCsvMethods } from './rare/csv.ts'
import { dateDefinition, dayCountDefinition } from './rare/date.ts'
import { openStructDefinition } from './rare/open-struct.ts'
import { prettyPrintMethods } from './rare/pretty-print.ts'
import { secureRandomFunctions } from './rare/secure-random.ts'
import { stringIoDefinition } from './rare/string-io.ts'
import { setDefinition } from './set.ts'
import { DAY_COUNT, timeDefinition } from './time.ts'
import { uriDefinitions } from './uri.ts'
import { yamlFunctions } from './yaml.ts'
import { yamlLoadingFunctions } from './yaml-loading.ts'
import { zlibFunctions } from './zlib.ts'

/** A compile sees no environment variables. */
function environmentMethods(): Methods<Value> {
  const unset = ({ world }: Frame, name: Value, answer: Value): Value => {
    readShared(world, ENVIRONMENT_VARIABLES)
    asString(name)
    return answer
  }
  return {
    plain: {
      '[]'(_, name) {
        return unset(this, name, null)
      },
      'fetch/2'(_, name, fallback) {
        return unset(this, name, fallback)
      },
      'key? has_key? include? member?'(_, name) {
        return unset(this, name, false)
      },
    },
  }
}

export function libraryDefinitions(): Definitions {
  const sealed = Object.entries(definitions()).map(([name, define]) => [
    name,
    typeof define === 'string' ? define : (): Definition => ({ ...define(), isSealed: true }),
  ])
  return Object.fromEntries(sealed)
}

function definitions(): Definitions {
  return {
    ...digestDefinitions(),
    ...fileDefinitions(),
    ...marshalDefinitions(),
    ...uriDefinitions(),
    Base64: () => ({ statics: [base64Functions()] }),
    Binding: () => ({ parent: 'Object' }),
    CGI: () => ({ parent: 'Object', statics: [cgiFunctions()] }),
    Date: () => dateDefinition(),
    [DAY_COUNT]: () => dayCountDefinition(),
    // No value of this engine is one, which is all that most code asks.
    DateTime: () => ({ parent: 'Date' }),
    Encoding: encodingDefinition,
    ENV: () => ({ statics: [environmentMethods()] }),
    ERB: erbDefinition,
    'ERB::Util': () => ({ methods: [erbUtilFunctions()], statics: [erbUtilFunctions()] }),
    Errno: () => ({}),
    Gem: () => ({}),
    'Gem::Requirement': gemRequirementDefinition,
    'Gem::Version': gemVersionDefinition,
    IPAddr: ipAddrDefinition,
    JSON: () => ({ statics: [jsonFunctions()] }),
    PSON: () => ({ statics: [psonFunctions()] }),
    Psych: () => ({ statics: [yamlFunctions(), yamlLoadingFunctions()], constants: { VERSION: '4.0.3' } }),
    Random: randomDefinition,
    SecureRandom: () => ({ statics: [secureRandomFunctions()] }),
    "shellwords's Array": () => ({ methods: [arrayShellMethods()] }),
    "shellwords's String": () => ({ methods: [stringShellMethods()] }),
    "csv's CSV": () => csvDefinition(),
    "csv's Array": () => ({ methods: [arrayCsvMethods()] }),
    "csv's String": () => ({ methods: [stringCsvMethods()] }),
    "pp's Object": () => ({ methods: [prettyPrintMethods()] }),
    [WIDE_STRING]: () => ({ methods: [stringByteMethods(), unpackMethods()] }),
    Timeout: () => ({
      statics: [{ withBlock: { 'timeout/2': (_, block, seconds, _error = null) => block.yield1(seconds) } }],
    }),
    Set: setDefinition,
    Shellwords: () => ({ statics: [shellwordsFunctions()] }),
    Socket: () => ({ parent: 'Object', constants: { AF_INET, AF_INET6, AF_UNSPEC } }),
    StringIO: () => stringIoDefinition(),
    OpenStruct: () => openStructDefinition(),
    Time: timeDefinition,
    YAML: 'Psych',
    Zlib: () => ({ statics: [zlibFunctions()] }),
  }
}
