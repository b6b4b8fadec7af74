import type { Problem, SourcePlace } from '@pupcat/compiler'

/** Everything that a name means in an environment. It is plain data. */
export interface Description {
  readonly version: 1
  readonly name: string
  readonly matches: readonly (DescribedDefinition | DescribedModule)[]
  /** Why some files could not be read. What they define is missing from `matches`. */
  readonly problems: readonly Problem[]
}

export const DESCRIBED_KINDS = [
  'class',
  'define',
  'function',
  'data-type',
  'resource-type',
  'task',
  'plan',
  'transport',
  'module',
] as const

export type DescribedKind = (typeof DESCRIBED_KINDS)[number]

export interface DescribedModule {
  readonly kind: 'module'
  readonly name: string
  readonly directory: string
  readonly version?: string | undefined
  readonly summary?: string | undefined
  readonly dependencies: readonly { readonly name: string; readonly versions: string }[]
  /** Changes when a member's signature does, and only then. Absent when a member could not be read. */
  readonly interfaceHash?: string | undefined
  /** By kind, and then by name. */
  readonly members: readonly DescribedDefinition[]
}

export interface DescribedDefinition extends Documentation {
  readonly kind: Exclude<DescribedKind, 'module'>
  readonly name: string
  /** `ruby-legacy` is the 3.x function API, and `metadata` a JSON or YAML file. */
  readonly form: 'puppet' | 'ruby' | 'ruby-legacy' | 'metadata' | 'built-in'
  readonly module?: string | undefined
  readonly place?: SourcePlace | undefined
  readonly inherits?: string | undefined
  /** What a data type stands for. */
  readonly type?: string | undefined
  /** A function may have several, and a data type has none. */
  readonly signatures: readonly DescribedSignature[]
  /** Aliases that only a function's signatures know, such as `Port = Integer[1, 65535]`. */
  readonly localTypes?: readonly string[] | undefined
}

export interface Documentation {
  readonly summary?: string | undefined
  /** The doc comment, without its tags and what it says of each parameter. */
  readonly doc?: string | undefined
  /** `@example`, `@see`, `@api` and the rest. Only an example has a title. */
  readonly tags: readonly { readonly name: string; readonly title?: string | undefined; readonly text: string }[]
}

export interface DescribedSignature extends Partial<Documentation> {
  readonly parameters: readonly DescribedParameter[]
  readonly block?: { readonly type: string; readonly required: boolean; readonly doc?: string | undefined } | undefined
  readonly returns?: { readonly type?: string | undefined; readonly doc?: string | undefined } | undefined
}

export interface DescribedParameter {
  readonly name: string
  /** As written. */
  readonly type?: string | undefined
  /** As written. A Sensitive value stays hidden. */
  readonly default?: string | undefined
  /** Whether the signature demands a value. For a class, Hiera may give it. */
  readonly required: boolean
  readonly doc?: string | undefined
  /** The values in the module's own Hiera data, strongest first. They win over `default`. */
  readonly hieraDefaults?: readonly HieraDefault[] | undefined
  /** It takes the rest of the arguments. */
  readonly repeated?: true | undefined
  readonly sensitive?: true | undefined
  readonly namevar?: true | undefined
  /** An attribute that the agent keeps in sync, unlike a resource type's parameters. */
  readonly property?: true | undefined
  /** The words and `/patterns/` that an attribute takes. */
  readonly values?: readonly string[] | undefined
}

export interface HieraDefault {
  /** In Puppet's syntax, with nothing interpolated. A secret stays hidden. */
  readonly value: string
  readonly file: string
  readonly line?: number | undefined
  /** False when facts decide whether the file is read. */
  readonly forAllNodes: boolean
}
