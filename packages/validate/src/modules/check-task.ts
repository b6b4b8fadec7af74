import { basename, dirname, parse } from 'node:path'
import { didYouMean } from '@pupcat/diagnostics'
import {
  coreTypeFromText,
  mismatchLines,
  PHash,
  type PType,
  stringify,
  TypeReferenceType,
  type Value,
} from '@pupcat/types'
import type { Findings } from '../findings.ts'
import type { ProjectFile } from '../project/classify.ts'
import type { Project } from '../project/project.ts'
import { Dependencies, field } from './dependencies.ts'
import { JsonFile } from './json-file.ts'

const NAME = /^[a-z][a-z0-9_]*$/
const NAME_RULE = 'must start with a lower-case letter, and hold only those, digits and underscores'
const SHARED_FILE = /^[a-z]\w*\/(?:files|lib|scripts|tasks)(?:\/(?!\.\.?(?:\/|$))[^/]+)*\/?$/
/** Bolt defines these. */
const BOLT_TYPE = /^(?:Boltlib::|(?:Target|TargetSpec|Result|ResultSet|PlanResult|ApplyResult)$)/

type Fields = ReadonlyMap<string, string>

const fields = (types: Readonly<Record<string, string>>): Fields => new Map(Object.entries(types))
const INPUT_METHOD = "Enum['stdin', 'environment', 'both', 'powershell']"
const TASK_FIELDS = fields({
  description: 'String',
  puppet_task_version: 'Integer',
  supports_noop: 'Boolean',
  remote: 'Boolean',
  private: 'Boolean',
  input_method: INPUT_METHOD,
  parameters: 'Hash[String, Hash]',
  implementations: 'Array[Hash, 1]',
  files: 'Array[String]',
  extensions: 'Hash',
  identifiers: 'Hash',
})
const PARAMETER_FIELDS = fields({ description: 'String', type: 'String', sensitive: 'Boolean', default: 'Any' })
const IMPLEMENTATION_FIELDS = fields({
  name: 'String',
  requirements: 'Array[String]',
  input_method: INPUT_METHOD,
  remote: 'Boolean',
  files: 'Array[String]',
})

/** The metadata of a task: `tasks/NAME.json`. */
export function checkTask(project: Project, file: ProjectFile, findings: Findings): void {
  const json = new JsonFile(project.layout.files.source(file.path), findings)
  const { name } = parse(file.path)
  if (!NAME.test(name)) json.report('warning', [], `Puppet ignores the task '${name}': its name ${NAME_RULE}`)
  else if (json.value === null || json.value instanceof PHash) new TaskChecker(project, file, json, findings).run()
  else json.report('error', [], "A task's metadata must be an object")
}

class TaskChecker {
  constructor(
    private readonly project: Project,
    private readonly file: ProjectFile,
    private readonly json: JsonFile,
    private readonly findings: Findings,
  ) {}

  run(): void {
    const task = this.json.value
    this.checkFields(task, [], TASK_FIELDS)
    this.checkSharedFiles(task, [])
    this.checkImplementations(field(task, 'implementations') ?? null)
    const parameters = field(task, 'parameters')
    if (!(parameters instanceof PHash)) return
    for (const [name, parameter] of parameters.entries()) this.checkParameter(stringify(name), parameter)
  }

  /** Tools add fields of their own, so an unknown one is reported only where it looks like a slip. */
  private checkFields(object: Value, path: readonly Value[], known: Fields): void {
    if (!(object instanceof PHash)) return
    for (const [key, value] of object.entries()) {
      const name = stringify(key)
      const text = known.get(name)
      const type = text === undefined ? undefined : coreTypeFromText(text)
      const hint = type ? undefined : didYouMean(name, known.keys())
      if (hint) this.json.report('warning', [...path, key], `Task metadata has no field '${name}'`, hint)
      if (type && value !== null) this.checkValue(`The field '${name}'`, type, value, [...path, key])
    }
  }

  private checkValue(subject: string, type: PType, value: Value, path: readonly Value[]): void {
    for (const line of type.isInstance(value) ? [] : mismatchLines(subject, type, value)) {
      this.findings.add('error', 'TYPE_MISMATCH', line, { place: this.json.place(path) })
    }
  }

  private checkParameter(name: string, parameter: Value): void {
    const { project, json, findings } = this
    const path = ['parameters', name]
    if (!NAME.test(name)) json.report(findings.tolerated, path, `The name of the parameter '${name}' ${NAME_RULE}`)
    this.checkFields(parameter, path, PARAMETER_FIELDS)
    const text = field(parameter, 'type')
    if (typeof text !== 'string') return
    const compilation = project.compilation()
    const type = findings.attempt(
      () => compilation.types.parse(text, compilation),
      () => json.place([...path, 'type']),
    )
    if (!type) return
    const unresolved = unresolvedNames(type)
    for (const unknown of unresolved.filter((one) => !BOLT_TYPE.test(one))) {
      findings.add('error', 'UNKNOWN_TYPE', `Unknown type: '${unknown}'`, {
        place: json.place([...path, 'type']),
        hint: project.names.advise('dataType', unknown, []).hint,
      })
    }
    const fallback = field(parameter, 'default')
    if (fallback === undefined || unresolved.length > 0 || field(parameter, 'sensitive') === true) return
    this.checkValue(`The default of '${name}'`, type, fallback, [...path, 'default'])
  }

  private checkImplementations(listed: Value): void {
    const { json, file } = this
    const folder = dirname(file.path)
    const { files } = this.project.layout
    const programs = files
      .list(folder)
      .filter((name) => !/\.(?:json|md|conf)$/.test(name) && files.kind(`${folder}/${name}`) === 'file')
    if (listed === null) {
      const own = programs.filter((name) => parse(name).name === basename(file.path, '.json'))
      if (own.length === 0)
        json.report('error', [], 'The task has no implementation: no program in its folder has its name')
      if (own.length > 1) json.report('error', [], `The task needs 'implementations' to choose among ${own.join(', ')}`)
    }
    for (const [index, implementation] of (Array.isArray(listed) ? listed : []).entries()) {
      const path = ['implementations', index]
      this.checkFields(implementation, path, IMPLEMENTATION_FIELDS)
      this.checkSharedFiles(implementation, path)
      const name = stringify(field(implementation, 'name') ?? '')
      if (programs.includes(name)) continue
      json.report('error', [...path, 'name'], `The implementation '${name}' is missing`, didYouMean(name, programs))
    }
  }

  private checkSharedFiles(owner: Value, path: readonly Value[]): void {
    const listed = field(owner, 'files')
    for (const [index, name] of (Array.isArray(listed) ? listed : []).entries()) {
      if (typeof name !== 'string') continue
      const [moduleName = ''] = name.split('/', 1)
      const isElsewhere = moduleName !== this.file.module?.name
      const isPending = isElsewhere && new Dependencies(this.project, this.file.module).missing().includes(moduleName)
      const fault = isPending ? undefined : this.faultOfSharedFile(name, moduleName)
      const severity = isElsewhere ? this.findings.tolerated : 'error'
      if (fault) this.json.report(severity, [...path, 'files', index], `The task's file '${name}' ${fault}`)
    }
  }

  private faultOfSharedFile(name: string, moduleName: string): string | undefined {
    const { layout } = this.project
    if (!SHARED_FILE.test(name))
      return "must be in a module's files, lib, scripts or tasks folder, as in 'apache/files/a.sh'"
    const module = moduleName === this.file.module?.name ? this.file.module : layout.module(moduleName)
    if (!module) return `is in the module '${moduleName}', which is missing`
    const kind = layout.files.kind(module.directory + name.slice(moduleName.length).replace(/\/$/, ''))
    if (!kind) return 'does not exist'
    return name.endsWith('/') === (kind === 'directory')
      ? undefined
      : 'must end with a slash if, and only if, it is a folder'
  }
}

function unresolvedNames(type: PType): string[] {
  return type instanceof TypeReferenceType
    ? [type.reference.replace(/\[.*/s, '')]
    : type.parts().flatMap(unresolvedNames)
}
