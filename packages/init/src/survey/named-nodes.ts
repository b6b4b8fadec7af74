import { relative } from 'node:path'
import { type Compiler, checkNodeName } from '@pupcat/compiler'
import { Place, unlessFaulty } from '@pupcat/diagnostics'
import { exampleOf, PRegexp } from '@pupcat/types'
import type { Hierarchy } from './hierarchy.ts'

const CERTNAMES = ['trusted.certname', 'clientcert', 'certname', 'networking.fqdn', 'fqdn']
const HOSTNAMES = ['trusted.hostname', 'networking.hostname', 'hostname']
const MADE_UP_DOMAIN = 'example.com'
const VARIANTS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]

export interface NamedNode {
  readonly name: string
  /** Where it was found. */
  readonly origin: string
  /** True where the name is not written anywhere. */
  readonly isMadeUp: boolean
}

interface Statement {
  readonly name: string | PRegexp
  readonly where: string
}

/** The nodes that node statements and Hiera's files for single nodes name, and one for each pattern that none fits. */
export class NodeSurvey {
  /** Without `node default`. */
  private readonly statements: Statement[] = []
  private takesAnyName = true

  constructor(
    private readonly compiler: Compiler,
    private readonly hierarchy: Hierarchy,
  ) {
    const { layout, settings } = compiler
    let hasDefault = false
    for (const path of unlessFaulty(() => layout.siteManifests()) ?? []) {
      const parsed = unlessFaulty(() => layout.manifest(path))
      for (const match of parsed?.program.body.flatMap((node) => (node.kind === 'node' ? node.matches : [])) ?? []) {
        const where = `${relative(settings.root, path)}:${parsed && new Place(parsed.source, match.at).line}`
        if (match.kind === 'default') hasDefault = true
        else if (match.kind === 'regexp') this.statements.push({ name: new PRegexp(match.pattern), where })
        else this.statements.push({ name: match.value.toLowerCase(), where })
      }
    }
    this.takesAnyName = hasDefault || this.statements.length === 0
  }

  /** Whether the site manifest says which node gets which classes. */
  get hasStatements(): boolean {
    return this.statements.length > 0
  }

  nodes(): NamedNode[] {
    // The repository's regexes may never end.
    return this.compiler.withinTimeLimit(() => {
      const found = new Map<string, NamedNode>()
      const add = (node: NamedNode | undefined): void => {
        if (node && isNodeName(node.name) && !found.has(node.name)) found.set(node.name, node)
      }
      for (const { name, where } of this.statements) {
        if (typeof name === 'string') add({ name, origin: `the node statement at ${where}`, isMadeUp: false })
      }
      for (const { value, origin } of this.fileNames(CERTNAMES)) {
        if (this.takesAnyName || this.statementFor(value)) add({ name: value, origin, isMadeUp: false })
      }
      const domains = this.domains([...found.keys()])
      const hostnames = new Set(Array.from(found.keys(), (name) => name.split('.', 1)[0]))
      for (const { value, origin } of this.fileNames(HOSTNAMES).filter(({ value }) => !hostnames.has(value))) {
        const names = [...domains.map((domain) => `${value}.${domain}`), value]
        const name = names.find((one) => this.statementFor(one)) ?? (this.takesAnyName ? names[0] : undefined)
        if (name !== undefined) add({ name, origin, isMadeUp: name !== value })
      }
      const served = new Set(Array.from(found.keys(), (name) => this.statementFor(name)))
      for (const statement of this.statements.filter((one) => !served.has(one))) add(this.madeUpFor(statement, domains))
      return [...found.values()].sort((a, b) => (a.name < b.name ? -1 : 1))
    })
  }

  /** As Puppet picks it. */
  private statementFor(node: string): Statement | undefined {
    const { statements } = this
    return (
      statements.find(({ name }) => name === node) ??
      statements.find(({ name }) => typeof name !== 'string' && name.test(node))
    )
  }

  private fileNames(variables: readonly string[]): { value: string; origin: string }[] {
    return this.hierarchy.files.flatMap(({ path, variables: values, isApart }) => {
      const [value] = variables.flatMap((variable) => values.get(variable)?.toLowerCase() ?? [])
      const isNode = value !== undefined && (isApart || value.includes('.') || this.statementFor(value))
      return isNode ? { value, origin: `its Hiera file ${path.split('/').slice(-2).join('/')}` } : []
    })
  }

  /** Those of the known names, the commonest first, and then those of the patterns. */
  private domains(known: readonly string[]): string[] {
    const examples = this.statements.flatMap(({ name }) => (typeof name === 'string' ? [] : (exampleOf(name) ?? [])))
    const counts = new Map<string, number>()
    for (const [at, name] of [...known, ...examples].entries()) {
      // A pattern may stop inside the domain, as `/^db1\.ams\./` does.
      const domain = /^[^.]+\.(.+\w)$/.exec(name.replace(/(?<=\..+\.)$/, MADE_UP_DOMAIN))?.[1]
      if (domain !== undefined)
        counts.set(domain, (counts.get(domain) ?? 0) + (at < known.length ? 1 : 1 / (examples.length + 1)))
    }
    return [...counts].sort(([, a], [, b]) => b - a).map(([domain]) => domain)
  }

  private madeUpFor(statement: Statement, domains: readonly string[]): NamedNode | undefined {
    const { name: pattern, where } = statement
    if (typeof pattern === 'string') return undefined
    const name = VARIANTS.flatMap((variant) => exampleOf(pattern, variant) ?? [])
      .flatMap((example) => {
        // A pattern often has only the start of a name, or only its end.
        const text = example.replace(/^(?=[.-])/, 'host').replace(/-$/, '-1')
        const host = text.replace(/\..*/, '')
        const ending = text.endsWith('.') ? `${text}${domains[0] ?? MADE_UP_DOMAIN}` : text
        return [...domains.map((domain) => `${host}.${domain}`), ending]
      })
      .find((candidate) => /^[a-z\d][\w.-]*$/.test(candidate) && this.statementFor(candidate) === statement)
    return name === undefined ? undefined : { name, origin: `the node pattern at ${where}`, isMadeUp: true }
  }
}

function isNodeName(name: string): boolean {
  return !name.includes('*') && unlessFaulty(() => checkNodeName(name) ?? true) === true
}
