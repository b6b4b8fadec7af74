import type { Value } from '@pupcat/types'
import type { DispatchDeclaration, ParameterDeclaration } from '../../dispatch.ts'
import { decline } from '../runtime/decline.ts'
import { asName, asString } from '../runtime/expect.ts'
import type { Methods } from '../runtime/method.ts'
import type { RubyModule } from '../runtime/module.ts'
import { RubyObject, symbolName } from '../runtime/objects.ts'
import type { Proc } from '../runtime/proc.ts'

/** What the block of one `dispatch` runs in. */
export class DispatchBuilder extends RubyObject {
  readonly parameters: ParameterDeclaration[] = []
  /** The values that Puppet supplies, each with the number of ordinary parameters before it. */
  readonly injections: { readonly kind: 'scope' | 'cache'; readonly position: number }[] = []
  block: DispatchDeclaration['block'] = undefined
  returnType: string | undefined = undefined

  constructor(
    readonly method: string,
    private readonly isMismatchHandler: boolean,
    readonly isInternal: boolean,
  ) {
    super('Puppet::Functions::DispatcherBuilder')
  }

  get declaration(): DispatchDeclaration {
    const { method, parameters, block, returnType, isMismatchHandler } = this
    return { method, parameters, block, returnType, isMismatchHandler }
  }
}

/** What the body of `create_function` declares. */
export class FunctionNotes {
  readonly dispatches: DispatchBuilder[] = []
  readonly localTypes: string[] = []

  constructor(
    readonly name: string,
    readonly isInternal: boolean,
  ) {}
}

export function notesOf(functionClass: RubyModule): FunctionNotes {
  return functionClass.notes instanceof FunctionNotes ? functionClass.notes : decline('a function class made by hand')
}

function parameter(optional: boolean, repeated: boolean): (self: DispatchBuilder, type: Value, name: Value) => Value {
  return (self, type, name) => {
    const last = self.parameters.at(-1)
    if (self.block || last?.repeated || (last?.optional && !optional)) decline('parameters in the wrong order')
    const text = typeof type === 'string' ? type : decline('a parameter type that is no string')
    self.parameters.push({
      name: symbolName(name) ?? decline('a parameter name that is no symbol'),
      type: text,
      optional,
      repeated,
    })
    return null
  }
}

function blockParameter(optional: boolean): (self: DispatchBuilder, args: Value[]) => Value {
  return (self, args) => {
    const [type = null, name] = args.length === 2 ? args : ['Callable', args[0]]
    if (self.block || args.length > 2 || (name !== undefined && symbolName(name) === undefined))
      decline('this block_param')
    self.block = { type: asString(type), optional }
    return null
  }
}

function injection(kind: 'scope' | 'cache'): (self: DispatchBuilder) => Value {
  return (self) => {
    if (!self.isInternal) decline(`${kind}_param outside an internal function`)
    self.injections.push({ kind, position: self.parameters.length })
    return null
  }
}

export function dispatchBuilderMethods(): Methods<DispatchBuilder> {
  return {
    plain: {
      'param required_param': parameter(false, false),
      optional_param: parameter(true, false),
      'repeated_param optional_repeated_param': parameter(true, true),
      required_repeated_param: parameter(false, true),
      scope_param: injection('scope'),
      cache_param: injection('cache'),
      return_type(self, type) {
        self.returnType = asString(type)
        return null
      },
    },
    variadic: { 'block_param required_block_param': blockParameter(false), optional_block_param: blockParameter(true) },
  }
}

class LocalTypesBuilder extends RubyObject {
  constructor(readonly notes: FunctionNotes) {
    super('Puppet::Functions::LocalTypeAliasesBuilder')
  }
}

export function localTypesMethods(): Methods<LocalTypesBuilder> {
  return { plain: { type: (self, text) => self.notes.localTypes.push(asString(text)) } }
}

export function declarationStatics(): Methods<RubyModule> {
  const declare =
    (isMismatchHandler: boolean) =>
    (self: RubyModule, block: Proc, method: Value): Value => {
      const notes = notesOf(self)
      const builder = new DispatchBuilder(asName(method), isMismatchHandler, notes.isInternal)
      block.callAs(builder, undefined, [builder])
      return notes.dispatches.push(builder)
    }
  return {
    withBlock: {
      dispatch: declare(false),
      argument_mismatch: declare(true),
      local_types: (self, block) => block.callAs(new LocalTypesBuilder(notesOf(self)), undefined, []),
    },
  }
}

/** A function with no `dispatch` takes anything that its method of the same name takes. */
export function defaultDispatch(functionClass: RubyModule, notes: FunctionNotes): DispatchBuilder {
  const builder = new DispatchBuilder(notes.name.split('::').at(-1) ?? '', false, false)
  const signature = functionClass.findMethod(builder.method)?.signature
  if (!signature?.isPositional) return decline('a function with neither a dispatch nor a plain method')
  const { required, optional, hasRest } = signature.arity
  for (let index = 0; index < required + optional + Number(hasRest); index++) {
    const name = signature.names[index] ?? ''
    builder.parameters.push({ name, type: 'Any', optional: index >= required, repeated: index >= required + optional })
  }
  return builder
}
