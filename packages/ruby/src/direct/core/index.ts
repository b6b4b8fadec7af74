import type { Definitions } from '../runtime/library.ts'
import { stringByteMethods } from '../stdlib/bytes.ts'
import { cryptMethods } from '../stdlib/crypt.ts'
import { stringEncodingMethods } from '../stdlib/encoding.ts'
import { jsonMethods } from '../stdlib/json.ts'
import { packMethods, unpackMethods } from '../stdlib/pack.ts'
import { arrayRandomMethods, randomFunctions } from '../stdlib/random.ts'
import { loadingFunctions } from '../stdlib/require.ts'
import { toSetMethods } from '../stdlib/set.ts'
import { yamlMethods } from '../stdlib/yaml.ts'
import { numericMethods } from './arithmetic.ts'
import { arrayMethods, arrayStatics } from './array.ts'
import { arrayInPlaceMethods } from './array-in-place.ts'
import { enumerableMethods } from './enumerable.ts'
import { summaryMethods } from './enumerable-summaries.ts'
import { walkMethods } from './enumerable-walks.ts'
import { enumeratorDefinitions, lazyOf } from './enumerator.ts'
import { exceptionDefinitions } from './exceptions.ts'
import { floatConstants, floatMethods, mathDefinition } from './float.ts'
import { hashMethods, hashStatics } from './hash.ts'
import { hashInPlaceMethods } from './hash-in-place.ts'
import { integerMethods } from './integer.ts'
import { overItems } from './items.ts'
import { kernelFunctions } from './kernel.ts'
import { classMethods, classStatics, moduleMethods, moduleStatics } from './module.ts'
import { moduleVariableMethods } from './module-variables.ts'
import { nameOnlyDefinitions } from './name-only.ts'
import { comparableMethods, objectMethods } from './object.ts'
import { procDefinitions } from './procs.ts'
import { rangeMethods, rangeStatics } from './range.ts'
import { rationalDefinition } from './rational.ts'
import { reflectionMethods } from './reflection.ts'
import { matchDataMethods, regexpDefinition } from './regexp.ts'
import { booleanMethods, nilMethods } from './singletons.ts'
import { printingFunctions, STREAM, Stream, streamDefinition } from './streams.ts'
import { stringMethods, stringStatics } from './string.ts'
import { characterSetMethods } from './string-character-sets.ts'
import { stringCellMethods } from './string-in-place.ts'
import { stringSearchMethods } from './string-search.ts'
import { structDefinition } from './struct.ts'
import { symbolMethods } from './symbol.ts'

/** What code that asks about its interpreter is told: the same as on CRuby. */
const INTERPRETER = { RUBY_VERSION: '3.2.4', RUBY_PLATFORM: 'wasm32-wasi', RUBY_ENGINE: 'ruby' }

export function coreDefinitions(): Definitions {
  return {
    ...nameOnlyDefinitions(),
    ...exceptionDefinitions(),
    Object: () => ({
      includes: ['Kernel'],
      methods: [objectMethods(), reflectionMethods(), jsonMethods(), yamlMethods()],
      constants: { ...INTERPRETER, STDOUT: new Stream(), STDERR: new Stream() },
    }),
    Kernel: () => {
      const functions = [kernelFunctions(), printingFunctions(), loadingFunctions(), randomFunctions()]
      return { methods: [...functions, { plain: { initialize: () => null } }], statics: functions }
    },
    Module: () => ({
      parent: 'Object',
      methods: [moduleMethods(), moduleVariableMethods()],
      statics: [moduleStatics()],
    }),
    Class: () => ({ parent: 'Module', methods: [classMethods()], statics: [classStatics()] }),
    Comparable: () => ({ methods: [comparableMethods()] }),
    Enumerable: () => ({
      methods: [
        enumerableMethods(),
        walkMethods(),
        overItems(summaryMethods()),
        overItems(toSetMethods()),
        { plain: { lazy: lazyOf } },
      ],
    }),
    ...enumeratorDefinitions(),
    NilClass: () => ({ parent: 'Object', methods: [nilMethods()] }),
    TrueClass: () => ({ parent: 'Object', methods: [booleanMethods()] }),
    FalseClass: () => ({ parent: 'Object', methods: [booleanMethods()] }),
    Numeric: () => ({ parent: 'Object', includes: ['Comparable'] }),
    Rational: rationalDefinition,
    Integer: () => ({ parent: 'Numeric', methods: [numericMethods(), integerMethods()] }),
    Fixnum: 'Integer',
    Bignum: 'Integer',
    Float: () => ({ parent: 'Numeric', methods: [numericMethods(), floatMethods()], constants: floatConstants() }),
    Math: mathDefinition,
    String: () => ({
      parent: 'Object',
      includes: ['Comparable'],
      methods: [
        stringMethods(),
        stringSearchMethods(),
        characterSetMethods(),
        stringByteMethods(),
        stringEncodingMethods(),
        unpackMethods(),
        cryptMethods(),
      ],
      statics: [stringStatics()],
    }),
    StringCell: () => ({ methods: [stringCellMethods()] }),
    Symbol: () => ({ parent: 'Object', includes: ['Comparable'], methods: [symbolMethods()] }),
    Array: () => ({
      parent: 'Object',
      includes: ['Enumerable'],
      methods: [summaryMethods(), arrayMethods(), arrayInPlaceMethods(), packMethods(), arrayRandomMethods()],
      statics: [arrayStatics()],
    }),
    Hash: () => ({
      parent: 'Object',
      includes: ['Enumerable'],
      methods: [hashMethods(), hashInPlaceMethods()],
      statics: [hashStatics()],
    }),
    Range: () => ({ parent: 'Object', includes: ['Enumerable'], methods: [rangeMethods()], statics: [rangeStatics()] }),
    Regexp: regexpDefinition,
    MatchData: () => ({ parent: 'Object', methods: [matchDataMethods()] }),
    ...procDefinitions(),
    [STREAM]: streamDefinition,
    Struct: structDefinition,
  }
}
