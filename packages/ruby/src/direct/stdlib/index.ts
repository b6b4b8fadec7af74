import type { Value } from '@pupcat/types'
import type { Definitions } from '../runtime/library.ts'
import type { Methods } from '../runtime/method.ts'
import { base64Functions } from './bytes.ts'
import { digestDefinitions } from './digest.ts'
import { encodingDefinition } from './encoding.ts'
import { erbDefinition } from './erb.ts'
import { cgiFunctions, erbUtilFunctions, shellwordsFunctions } from './escaping.ts'
import { directoryFunctions, fileDefinition, pathnameDefinition } from './file.ts'
import { gemVersionDefinition } from './gem-version.ts'
import { AF_INET, AF_INET6, ipAddrDefinition } from './ipaddr.ts'
import { jsonFunctions, psonFunctions } from './json.ts'
import { marshalDefinitions } from './marshal.ts'
import { randomDefinition } from './random.ts'
import { setDefinition } from './set.ts'
import { timeDefinition } from './time.ts'
import { uriDefinitions } from './uri.ts'
import { yamlFunctions } from './yaml.ts'
import { yamlLoadingFunctions } from './yaml-loading.ts'

/** A compile sees no environment variables. */
function environmentMethods(): Methods<Value> {
  return {
    plain: {
      '[]': (_, _name) => null,
      'fetch/2': (_, _name, fallback) => fallback,
      'key? has_key? include?': (_, _name) => false,
    },
  }
}

export function libraryDefinitions(): Definitions {
  return {
    ...digestDefinitions(),
    ...marshalDefinitions(),
    ...uriDefinitions(),
    Base64: () => ({ statics: [base64Functions()] }),
    Binding: () => ({ parent: 'Object' }),
    CGI: () => ({ parent: 'Object', statics: [cgiFunctions()] }),
    // No value of this engine is one of these, which is all that most code asks.
    Date: () => ({ parent: 'Object' }),
    DateTime: () => ({ parent: 'Date' }),
    Dir: () => ({ parent: 'Object', statics: [directoryFunctions()] }),
    Encoding: encodingDefinition,
    ENV: () => ({ statics: [environmentMethods()] }),
    ERB: erbDefinition,
    'ERB::Util': () => ({ methods: [erbUtilFunctions()], statics: [erbUtilFunctions()] }),
    Errno: () => ({}),
    File: fileDefinition,
    Gem: () => ({}),
    'Gem::Version': gemVersionDefinition,
    IPAddr: ipAddrDefinition,
    JSON: () => ({ statics: [jsonFunctions()] }),
    Pathname: pathnameDefinition,
    PSON: () => ({ statics: [psonFunctions()] }),
    Psych: () => ({ statics: [yamlFunctions(), yamlLoadingFunctions()] }),
    Random: randomDefinition,
    Set: setDefinition,
    Shellwords: () => ({ statics: [shellwordsFunctions()] }),
    Socket: () => ({ parent: 'Object', constants: { AF_INET, AF_INET6 } }),
    Time: timeDefinition,
    YAML: 'Psych',
  }
}
