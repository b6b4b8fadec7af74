import type { ErrorCode } from '@pupcat/diagnostics'
import type { Findings, Severity } from '../findings.ts'
import { Dependencies } from '../modules/dependencies.ts'
import { moduleFolderOf, type ProjectFile } from '../project/classify.ts'
import { type NamedNode, type ParsedFile, placeOf } from '../project/definitions.ts'
import type { Meaning } from '../project/names.ts'
import type { Project } from '../project/project.ts'
import { type NameKind, type Use, Uses } from '../project/uses.ts'
import { unknownAttributes } from './unknown-attributes.ts'

const KINDS: Readonly<Record<NameKind, { code: ErrorCode; label: string; definedBy: NamedNode['kind'][] }>> = {
  class: { code: 'UNKNOWN_CLASS', label: 'class', definedBy: ['class'] },
  function: { code: 'UNKNOWN_FUNCTION', label: 'function', definedBy: ['function'] },
  method: { code: 'UNKNOWN_FUNCTION', label: 'function', definedBy: ['function'] },
  dataType: { code: 'UNKNOWN_TYPE', label: 'type', definedBy: ['typeAlias', 'define'] },
  resourceType: { code: 'UNKNOWN_TYPE', label: 'resource type', definedBy: ['define'] },
}

/** Checks that each class, function, type and parameter that a file names exists, in a module that it may rely on. */
export function checkUses(project: Project, file: ProjectFile, parsed: ParsedFile, findings: Findings): void {
  new UseChecker(project, file, parsed, findings).run()
}

class UseChecker {
  private readonly uses: Uses
  private readonly dependencies: Dependencies

  constructor(
    private readonly project: Project,
    private readonly file: ProjectFile,
    private readonly parsed: ParsedFile,
    private readonly findings: Findings,
  ) {
    this.uses = new Uses(parsed.tree)
    this.dependencies = new Dependencies(project, file.module)
  }

  run(): void {
    for (const use of this.uses.all) {
      const meaning = this.resolve(use)
      if (meaning) {
        const owner = meaning.path === undefined ? this.file.module : moduleFolderOf(this.project, meaning.path)
        const unknown = unknownAttributes(this.project, use, meaning, this.parsed.source)
        this.findings.addErrors(unknown, this.severityAgainst(owner?.name))
        if (owner) this.checkDeclared(use, owner.name)
      } else if (!this.isGuarded(use) && !this.mayComeFromBolt(use)) this.reportUnknown(use)
    }
  }

  /** Parts of an installed module may be written for other versions of its dependencies, and never run here. */
  private severityAgainst(owner: string | undefined): Severity {
    return owner === this.file.module?.name ? 'error' : this.findings.tolerated
  }

  private resolve({ kind, name }: Use): Meaning | undefined {
    const defined = this.parsed.defined.find(
      (one) => one.name === name && KINDS[kind].definedBy.includes(one.node.kind),
    )
    return defined ? { defined } : this.project.names.resolve(kind, name, this.file.module?.name)
  }

  /** Whether the code tests, as with `defined()`, for the name or for an absent module that may supply it. */
  private isGuarded({ name, isConditional }: Use): boolean {
    const { tested } = this.uses
    const absent = [...tested].map(moduleOf).filter((module) => module !== '' && !this.exists(module))
    return (
      tested.has(name) || absent.includes(moduleOf(name)) || (isConditional && absent.length > 0 && !isQualified(name))
    )
  }

  private exists(name: string): boolean {
    const { layout, names } = this.project
    const kinds = ['class', 'function', 'resourceType'] as const
    return layout.module(name) !== undefined || kinds.some((kind) => names.resolve(kind, name, undefined))
  }

  /** Bolt gives plans, and the functions and types that they use, names of its own. */
  private mayComeFromBolt({ name, kind }: Use): boolean {
    const { layout } = this.project
    const { module, inside } = this.file
    const servesPlans =
      /^(?:functions|types)\//.test(inside) && module && layout.files.kind(`${module.directory}/plans`)
    if ((this.file.kind !== 'plan' && !servesPlans) || kind === 'class' || kind === 'resourceType') return false
    return !isQualified(name) || !layout.module(moduleOf(name))
  }

  private reportUnknown(use: Use): void {
    const { project, dependencies, findings, parsed, file } = this
    const { kind, name, written } = use
    const { code, label } = KINDS[kind]
    const message = `Unknown ${label}: '${written}'`
    const place = placeOf(parsed.source, use.span)
    // A class's name starts with its module's, but a plain function or type may be in any module.
    const owner = isQualified(name) || kind === 'class' ? moduleOf(name) : undefined
    const mayBeElsewhere = owner === undefined || !project.layout.moduleNames().includes(owner)
    const missing = dependencies.missing().filter((module) => owner === undefined || module === owner)
    if (missing.length > 0) {
      if (missing.every((module) => dependencies.isOptional(module))) return
      const needed = missing.map((module) => `'${module}'`).join(', ')
      const isListed = missing.some((module) => project.options.puppetfile?.modules.includes(module))
      const hint = `It cannot be checked without ${needed} on the module path.${isListed ? " Run 'pupcat install'." : ''}`
      const subject = `missing ${owner ?? name}`
      if (project.isFirstMention(subject))
        findings.add('warning', code, message, { place, hint, subject, rule: 'MISSING_DEPENDENCY' })
      return
    }
    // The module's other names fail with it, and its metadata.json has the cause.
    const subject = owner !== undefined && project.layout.moduleProblem(owner) ? `ignored ${owner}` : undefined
    if (subject !== undefined && !project.isFirstMention(subject)) return
    const { hint, isSlip } = project.names.advise(kind, name, parsed.defined)
    const isOptional = mayBeElsewhere && dependencies.hasMetadata && use.isConditional && !isSlip
    const optional = `optional ${file.module?.name} ${owner ?? name}`
    if (!isOptional) findings.add(this.severityAgainst(owner), code, message, { place, hint, subject })
    else if (project.isFirstMention(optional)) {
      const advice = `${hint}\nIf it comes from an optional dependency, only the nodes that reach this code need it.`
      findings.add('warning', code, message, { place, hint: advice, subject: optional })
    }
  }

  private checkDeclared({ written, span, name }: Use, used: string): void {
    const { project, file, dependencies } = this
    if (!dependencies.hasMetadata || used === file.module?.name || dependencies.declares(used)) return
    const isTested = [...this.uses.tested].some((tested) => tested === name || moduleOf(tested) === used)
    const subject = `undeclared ${file.module?.name} ${used}`
    if (isTested || !project.isFirstMention(subject)) return
    const message = `'${written}' is in the module '${used}', which is not among the dependencies of '${file.module?.name}'`
    this.findings.add('warning', 'BAD_MODULE', message, {
      rule: 'UNDECLARED_DEPENDENCY',
      subject,
      place: placeOf(this.parsed.source, span),
      hint: "Add it to 'dependencies' in metadata.json, or to 'optional_dependencies' if only some nodes need it.",
    })
  }
}

function isQualified(name: string): boolean {
  return name.includes('::')
}

function moduleOf(name: string): string {
  return name.split('::', 1).join()
}
