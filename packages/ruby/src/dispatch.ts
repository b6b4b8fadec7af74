import { PuppetError } from '@pupcat/diagnostics'
import {
  AliasType,
  areSame,
  type Block,
  coreTypeFromText,
  describeMismatch,
  describeSignatureMismatch,
  type PType,
  Signature,
  type Value,
} from '@pupcat/types'

export interface ParameterDeclaration {
  readonly name: string
  readonly type: string
  readonly optional: boolean
  readonly repeated: boolean
}

/** One `dispatch` or `argument_mismatch` of a 4.x function, with its types as text. */
export interface DispatchDeclaration {
  readonly method: string
  readonly parameters: readonly ParameterDeclaration[]
  readonly block: { readonly type: string; readonly optional: boolean } | undefined
  readonly returnType: string | undefined
  /** Its method gives the text of an error. */
  readonly isMismatchHandler: boolean
}

/** Chooses among the signatures of a 4.x function, and checks what it returns. */
export class Dispatcher {
  private readonly signatures: Signature[]
  private readonly returnTypes: (PType | undefined)[]

  /** `localTypes` are the strings of `local_types`, such as `Port = Integer[1, 65535]`. */
  constructor(
    private readonly name: string,
    private readonly declarations: readonly DispatchDeclaration[],
    private readonly localTypes: readonly string[],
    resolveType: (text: string) => PType,
  ) {
    const resolve = withLocalTypes(localTypes, resolveType)
    this.signatures = declarations.map(
      ({ parameters, block }) =>
        new Signature(
          parameters.map((parameter) => ({ ...parameter, type: resolve(parameter.type) })),
          block && { optional: block.optional, type: resolve(block.type) },
        ),
    )
    this.returnTypes = declarations.map(({ returnType }) =>
      returnType === undefined ? undefined : resolve(returnType),
    )
  }

  isMadeOf(name: string, declarations: readonly DispatchDeclaration[], localTypes: readonly string[]): boolean {
    return (
      name === this.name &&
      areSame(localTypes, this.localTypes, (a, b) => a === b) &&
      areSame(declarations, this.declarations, isSameDeclaration)
    )
  }

  /** The index of the first declaration that takes these arguments. */
  choose(args: Value[], block: Block | undefined): number {
    const { signatures } = this
    for (let index = 0; index < signatures.length; index++) if (signatures[index]?.accepts(args, block)) return index
    const offered = signatures.filter((_, at) => !this.declarations[at]?.isMismatchHandler)
    throw new PuppetError('BAD_ARGUMENTS', describeSignatureMismatch(`'${this.name}'`, offered, args, block))
  }

  returnType(args: Value[]): PType | undefined {
    return this.returnTypes[this.choose(args, undefined)]
  }

  /** Takes what the method of declaration `index` returned, and gives the value of the call. */
  finish(index: number, result: Value): Value {
    const declaration = this.declarations[index]
    if (declaration?.isMismatchHandler) throw new PuppetError('BAD_ARGUMENTS', `'${this.name}' ${result ?? ''}`)
    const type = this.returnTypes[index]
    if (type === undefined || type.isInstance(result)) return result
    const subject = `value returned from function '${declaration?.method}' has wrong type,`
    throw new PuppetError('TYPE_MISMATCH', describeMismatch(subject, type, result))
  }
}

function isSameDeclaration(a: DispatchDeclaration, b: DispatchDeclaration): boolean {
  return (
    a.method === b.method &&
    a.returnType === b.returnType &&
    a.isMismatchHandler === b.isMismatchHandler &&
    a.block?.type === b.block?.type &&
    a.block?.optional === b.block?.optional &&
    areSame(a.parameters, b.parameters, isSameParameter)
  )
}

function isSameParameter(a: ParameterDeclaration, b: ParameterDeclaration): boolean {
  return a.name === b.name && a.type === b.type && a.optional === b.optional && a.repeated === b.repeated
}

function withLocalTypes(definitions: readonly string[], resolveType: (text: string) => PType): (text: string) => PType {
  if (definitions.length === 0) return resolveType
  const aliases = new Map<string, AliasType>()
  const resolve = (text: string): PType =>
    coreTypeFromText(text, (name) => aliases.get(name.toLowerCase()) ?? resolveType(name))
  for (const definition of definitions) {
    const [, name, body] = /^\s*([A-Z][\w:]*)\s*=(.*)$/s.exec(definition) ?? []
    if (name === undefined || body === undefined) {
      throw new PuppetError(
        'BAD_MODULE',
        `Expected a type alias assignment on the form 'AliasType = T', got '${definition}'`,
      )
    }
    aliases.set(name.toLowerCase(), new AliasType(name, () => resolve(body)))
  }
  // Resolved now, so that what they read is charged with the dispatcher.
  for (const alias of aliases.values()) void alias.target
  return resolve
}
