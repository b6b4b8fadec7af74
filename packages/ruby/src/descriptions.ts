import type { PHash } from '@pupcat/types'
import type { DispatchDeclaration } from './dispatch.ts'

export interface FunctionDescription {
  /** A legacy function has one, which follows from its arity. */
  readonly signatures: readonly DispatchDeclaration[]
  /** Aliases that only its signatures know, such as `Port = Integer[1, 65535]`. */
  readonly localTypes: readonly string[]
  /** A legacy function's `doc`. Those of the 4.x API are documented in comments. */
  readonly doc: string | undefined
}

export interface AttributeDescription {
  readonly name: string
  readonly kind: 'parameter' | 'property'
  readonly isNamevar: boolean
  /** Only the Resource API declares this. */
  readonly isSensitive: boolean
  readonly doc: string | undefined
  /** From `newvalues`: words, and patterns between slashes. */
  readonly values: readonly string[]
  /** Only the Resource API declares one. */
  readonly type: string | undefined
  /** Only a default that is not computed on the node. */
  readonly default: string | undefined
}

export interface ResourceTypeDescription {
  readonly doc: string | undefined
  readonly attributes: readonly AttributeDescription[]
}

export interface ResourceToValidate {
  readonly title: string
  /** With no metaparameters, and Sensitive values unwrapped. */
  readonly parameters: PHash
}

/** The first thing that an agent would reject in a resource. */
export interface ValidationProblem {
  /** The position of the resource in the list that was given. */
  readonly index: number
  /** Undefined when the rule is about the whole resource. */
  readonly attribute: string | undefined
  readonly message: string
}
