import { isUniversalAttribute, METAPARAMETERS, ResourceKind } from '@pupcat/catalog'
import { type Place, PuppetError } from '@pupcat/diagnostics'
import type { Tracked } from '@pupcat/loader'
import type { Ast } from '@pupcat/parser'
import { capitalizeSegments } from '@pupcat/types'
import type { BodySource } from '../body.ts'
import type { Compilation } from '../compilation.ts'
import { Branch } from '../compile/branch.ts'
import { DeclaredParameter, reservedAmong } from '../compile/declared-parameter.ts'
import { type FileContext, Unit } from '../compile/unit.ts'
import { ConstantDefaults } from '../declare/constant-defaults.ts'
import { Scope } from '../scope.ts'
import { NO_SLOT } from './definition-names.ts'

/** The variables that Puppet sets in every class and define take the first slots, in this order. Its parameters follow. */
export const AUTOMATIC_VARIABLES = ['module_name', 'caller_module_name', 'title', 'name'] as const

/** A class or define, ready to run for any node. */
export class Definition implements BodySource {
  readonly kind: 'class' | 'define'
  readonly name: string
  /** The first part of its name, which picks the module whose data Hiera reads. */
  readonly namespace: string
  readonly moduleName: string
  readonly parentName: string | undefined
  readonly place: Place
  readonly unit: Unit
  readonly parameters: readonly DeclaredParameter[]
  readonly reserved: DeclaredParameter | undefined
  readonly code: Branch
  /** The type of a define's resources. */
  readonly resourceKind: ResourceKind | undefined
  /** Capitalised, as the title of a class's resource is. */
  readonly title: string
  /** That of its `DefinitionName`, once a node has loaded it. */
  slot: number = NO_SLOT
  private constants: Tracked<ConstantDefaults> | undefined = undefined
  private runs = 0

  constructor(
    readonly node: Ast.ClassDefinition | Ast.DefineDefinition,
    file: FileContext,
  ) {
    this.kind = node.kind
    this.name = node.name.toLowerCase()
    this.namespace = this.name.split('::', 1)[0] ?? this.name
    this.moduleName = file.moduleName
    this.parentName = node.kind === 'class' ? node.parent?.replace(/^::/, '').toLowerCase() : undefined
    this.unit = new Unit(file, undefined)
    this.place = this.unit.place(node)
    for (const name of AUTOMATIC_VARIABLES) this.unit.variables.slotOf(name)
    this.parameters = node.parameters.map((parameter) => new DeclaredParameter(parameter, this.unit, this.name))
    this.reserved =
      reservedAmong(this.parameters) ?? this.parameters.find(({ slot }) => slot < AUTOMATIC_VARIABLES.length)
    this.code = new Branch(this.unit, node.body, node, node.kind)
    this.unit.variables.code = this.code
    this.resourceKind = node.kind === 'define' ? new ResourceKind(this.name, undefined, this) : undefined
    this.title = capitalizeSegments(this.name)
    for (const parameter of this.parameters) {
      const { name } = parameter
      if (parameter.hasDefault || !METAPARAMETERS.has(name)) continue
      const message = `${name} is a metaparameter; please choose another parameter name in the ${this.name} definition`
      throw new PuppetError('INVALID_CODE', message, { place: parameter.place })
    }
  }

  parameterNamed(name: string): DeclaredParameter | undefined {
    // One that is named like an automatic variable has that one's slot, and shifts the rest.
    if (this.reserved) return this.parameters.find((parameter) => parameter.name === name)
    const index = (this.unit.variables.find(name) ?? 0) - AUTOMATIC_VARIABLES.length
    return index >= 0 && index < this.parameters.length ? this.parameters[index] : undefined
  }

  constantDefaults({ compilation }: Scope): ConstantDefaults | undefined {
    return this.constants?.isValid(compilation.types) ? this.constants.use() : undefined
  }

  /** For after its parameters have passed their checks. The first run learns nothing, as it is often the only one. */
  learnConstantDefaults(scope: Scope): void {
    if (this.constantDefaults(scope) || this.runs++ === 0) return
    const { layout, types } = scope.compilation
    this.constants = layout.tracker.track(() => new ConstantDefaults(this.parameters, scope), types)
  }

  /** A scope for its parameters' types, when its body is not running. */
  outsideScope({ top }: Compilation): Scope {
    return new Scope(top.base.compilation, top, this.unit.variables, top.base)
  }

  accepts(name: string): boolean {
    return this.parameterNamed(name) !== undefined || isUniversalAttribute(name)
  }
}
