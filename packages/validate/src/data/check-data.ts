import { didYouMean, nearest, type Place, unlessFaulty } from '@pupcat/diagnostics'
import type { ListedDataFile } from '@pupcat/hiera'
import type { Ast } from '@pupcat/parser'
import { PHash, stringify, type Value } from '@pupcat/types'
import type { Findings, Severity } from '../findings.ts'
import type { ProjectFile } from '../project/classify.ts'
import { type Defined, placeOf, UNREADABLE } from '../project/definitions.ts'
import { LOOKUP_OPTIONS } from '../project/hierarchy.ts'
import type { Project } from '../project/project.ts'
import { checkDuplicateKeys } from './check-yaml.ts'
import { misfitsOfLookup } from './lookup-result.ts'

const PARAMETER_KEY = /^([a-z]\w*(?:::\w+)*)::(\w+)$/
const HAS_CONTENT = /^(?!\s*(?:#|---\s*$|$))/m
const ANCHOR = /:\s+&\S/

/** A file of Hiera data, against the classes that it feeds. */
export function checkDataFile(project: Project, file: ProjectFile, findings: Findings): void {
  const { layout, hierarchy } = project
  const listed = hierarchy.dataFile(file.path, file.module?.name)
  if (!listed || (listed.format === 'yaml' && !HAS_CONTENT.test(layout.files.source(file.path).text))) return
  const { data, warning } = hierarchy.hiera.dataFiles.read(file.path, listed.format)
  if (warning)
    findings.add(
      'warning',
      'BAD_DATA',
      warning
        .replace(`${file.path}:`, '')
        .replace(/^(\d+)/, 'Line $1')
        .trim(),
    )
  const options = { limits: layout.limits, cache: layout.cache }
  // JSON is read as YAML for its places, and the rare JSON that is no YAML goes without this check.
  if (listed.format !== 'hocon') unlessFaulty(() => checkDuplicateKeys(project, file, options, findings))
  const checker = new DataChecker(project, listed, findings)
  for (const [key, value] of data.entries()) checker.check(stringify(key), value)
}

class DataChecker {
  constructor(
    private readonly project: Project,
    private readonly file: ListedDataFile,
    private readonly findings: Findings,
  ) {}

  check(key: string, value: Value): void {
    const { module } = this.file
    const [, className, name] = PARAMETER_KEY.exec(key) ?? []
    if (key === LOOKUP_OPTIONS) this.checkOptions(value)
    else if (module !== undefined && !key.startsWith(`${module}::`)) {
      this.reportUnused(
        key,
        'warning',
        'BAD_DATA',
        `Hiera ignores '${key}': a module's keys must start with '${module}::'`,
      )
    } else if (className !== undefined && name !== undefined) this.checkParameter(key, className, name, value)
    else this.checkColons(key)
  }

  private checkParameter(key: string, className: string, name: string, value: Value): void {
    const found = this.project.definitions.find('class', className)
    if (found === UNREADABLE) return
    const parameters = parametersOf(found)
    const parameter = parameters.find((one) => one.name === name)
    if (found && parameter) this.checkValue(key, value, found, parameter)
    else if (!found) this.checkClassName(key, className, name)
    else if (!this.project.lookedUpKeys.has(key)) {
      const names = parameters.map((one) => one.name)
      const hint = didYouMean(name, names, `${className}::`)
      const message = `The class '${className}' has no parameter named '${name}'`
      // With no likely name, the key may be for a reader that we cannot see, such as a computed lookup.
      this.reportUnused(key, hint ? this.findings.tolerated : 'warning', 'UNKNOWN_PARAMETER', message, hint)
    }
  }

  /** Any text may be a key, so one that feeds no class is reported only where it names a module, or nearly feeds one. */
  private checkClassName(key: string, className: string, name: string): void {
    const { layout, definitions, lookedUpKeys } = this.project
    const [module = '', ...rest] = className.split('::')
    const isModule = layout.moduleNames().includes(module)
    const nearModule = isModule ? module : nearest(module, layout.moduleNames())
    if (nearModule === undefined || layout.moduleProblem(module)) return
    const hasParameter = (other: string): boolean =>
      parametersOf(definitions.find('class', other)).some((parameter) => parameter.name === name)
    const others = isModule ? layout.knownNames('class', key) : [[nearModule, ...rest].join('::')]
    const near = nearest(className, others)
    const meant = near !== undefined && hasParameter(near) ? near : undefined
    if ((!isModule && !meant) || lookedUpKeys.has(key)) return
    if (!this.project.isFirstMention(`no class ${className} ${this.file.path}`)) return
    const hint = definitions.find('define', className)
      ? `'${className}' is a defined type, and Hiera feeds only classes.`
      : meant && `Did you mean '${meant}::${name}'?`
    this.reportUnused(key, 'warning', 'UNKNOWN_CLASS', `There is no class '${className}' for the key '${key}'`, hint)
  }

  /** `ntp:servers` and `::ntp::servers` look like parameters, and feed none. */
  private checkColons(key: string): void {
    const meant = key.replace(/^:+|:+$/g, '').replace(/:+/g, '::')
    const [, className = '', name] = PARAMETER_KEY.exec(meant) ?? []
    if (!name || !parametersOf(this.project.definitions.find('class', className)).some((one) => one.name === name))
      return
    const message = `The key '${key}' feeds no parameter`
    this.reportUnused(key, this.findings.tolerated, 'UNKNOWN_PARAMETER', message, `Did you mean '${meant}'?`)
  }

  private checkValue(key: string, value: Value, { name, source }: Defined, parameter: Ast.Parameter): void {
    // Puppet prefers a parameter's default to an undef from Hiera.
    if (!parameter.type || (value === null && parameter.default)) return
    const { project } = this
    const compilation = project.compilation()
    const text = source.text.slice(parameter.type.start, parameter.type.end)
    const type = unlessFaulty(() => compilation.types.parse(text, compilation))
    if (!type) return
    const related = [{ label: `$${parameter.name} is declared here`, place: placeOf(source, parameter) }]
    for (const { path, message, hint } of misfitsOfLookup(project, key, value, type)) {
      this.findings.add('error', 'TYPE_MISMATCH', `The class '${name}': parameter '${parameter.name}' ${message}`, {
        place: this.place([key, ...path]),
        related,
        hint,
      })
    }
  }

  private checkOptions(table: Value): void {
    const { findings, file } = this
    const { hiera } = this.project.hierarchy
    const fault = (path: Value[], message: string): void =>
      findings.add('error', 'BAD_DATA', message, { place: this.place([LOOKUP_OPTIONS, ...path]) })
    if (!(table instanceof PHash)) {
      if (table !== null) fault([], `The value of ${LOOKUP_OPTIONS} must be a hash`)
      return
    }
    for (const [key, options] of table.entries()) {
      const name = stringify(key)
      const place = (): Place | undefined => this.place([LOOKUP_OPTIONS, key])
      if (name.startsWith('^')) findings.attempt(() => hiera.pattern(name), place)
      if (options instanceof PHash) findings.attempt(() => hiera.strategies.of(options.get('merge')), place)
      if (file.module === undefined || name.replace(/^\^/, '').startsWith(`${file.module}::`)) continue
      fault([key], `A module's ${LOOKUP_OPTIONS} must be for keys that start with '${file.module}::'`)
    }
  }

  /** A key that holds a YAML anchor has its use in the file itself. */
  private reportUnused(
    key: string,
    severity: Severity,
    code: 'BAD_DATA' | 'UNKNOWN_CLASS' | 'UNKNOWN_PARAMETER',
    message: string,
    hint?: string,
  ): void {
    const place = this.place([key])
    if (!place || !ANCHOR.test(place.source.lineText(place.line)))
      this.findings.add(severity, code, message, { place, hint, rule: 'UNUSED_KEY' })
  }

  private place(path: readonly Value[]): Place | undefined {
    return this.project.hierarchy.hiera.dataFiles.place(this.file.path, path, this.file.format)
  }
}

function parametersOf(found: Defined | typeof UNREADABLE | undefined): readonly Ast.Parameter[] {
  return typeof found === 'object' && found.node.kind === 'class' ? found.node.parameters : []
}
