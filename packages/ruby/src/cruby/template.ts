import { PuppetError, type Source } from '@pupcat/diagnostics'
import type { Value } from '@pupcat/types'
import { erbToRuby } from '../erb.ts'
import type { RubyScope, RubyTemplate } from '../host.ts'
import { noteInstanceVariable } from '../read-sites.ts'
import { Reach } from '../routing/reach.ts'
import { RubySymbol } from '../ruby-symbol.ts'
import { RubyFailure } from './errors.ts'
import { asText } from './expect.ts'
import { ChangingCode, StringSource } from './held-strings.ts'
import { heldVariable } from './requests/scope.ts'
import type { Session, SessionSource } from './session.ts'
import { Subject } from './subject.ts'

/** Code that may reach instance variables which it does not spell out. */
const REFLECTION = /instance_variable|instance_eval|instance_exec|binding|\beval\b|\bself\b|require|\bload\b/
/** Code that means one thing in a method, and another under `eval`, which is how Puppet runs a template. */
const NEEDS_EVAL = /\b(?:return|yield|super|__method__|block_given|BEGIN)\b/
/** What `erbToRuby` writes to print a text, and to start printing a value. */
const OUTPUT = /_erbout\.<<(?: "[^"\\]*(?:\\.[^"\\]*)*"\.freeze)?/g

/** An ERB template. Only the variables that its code names cross to Ruby, unless it could reach others. */
export class CRubyTemplate implements RubyTemplate {
  readonly code: string
  readonly file: string
  /** Ruby that defines the template as a method, where that does just what `code` does. */
  readonly methodSource: string | null
  private readonly reach: Reach
  private readonly changes: ChangingCode
  /** The instance variables that its code names and never sets. */
  private readonly read: Set<string>
  private readonly names: ReadonlySet<string> | undefined

  constructor(
    private readonly source: Source,
    private readonly sessionFor: SessionSource,
  ) {
    this.code = erbToRuby(source)
    this.file = source.file ?? '(erb)'
    const logic = this.code.replace(OUTPUT, '')
    this.methodSource = NEEDS_EVAL.test(logic)
      ? null
      : `class Puppet::Parser::TemplateWrapper; private def pupcat_template() (${this.code}\n) end; end`
    this.reach = new Reach((source.text.match(/<%.*?%>/gs) ?? []).join('\n'), source.file)
    this.changes = new ChangingCode(source, logic)
    this.read = new Set(logic.match(/(?<=@)\w+/g))
    for (const name of logic.match(/(?<=@)\w+(?=\s*=[^=~>])/g) ?? []) this.read.delete(name)
    this.names = REFLECTION.test(logic) ? undefined : new Set(logic.match(/(?<=@)\w+/g))
  }

  render(scope: RubyScope): string {
    const { changes, source } = this
    scope.compilation.ruby.state.noteCRubyCode(this.reach)
    const session = this.sessionFor(scope.compilation)
    const command: Value[] = ['render', session.templates.of(this), source.file, session.scopes.of(scope)]
    for (const name of this.variableNames(scope, session)) {
      const attribute = attributeName(name)
      if (this.read.has(attribute)) noteInstanceVariable(scope, source, name, attribute)
      const value = scope.assignedValue(name) ?? null
      // As in Puppet, a variable that holds undef is left out.
      if (value !== null) command.push(new RubySymbol(`@${attribute}`), heldVariable(scope, name, value, changes))
    }
    const subject = new Subject('template', source.file === null ? 'An inline template' : `The template ${source.file}`)
    const results = new StringSource(scope, { kind: 'unknown' }, changes)
    try {
      return asText(session.call(subject, command, { scope, code: changes, results }))
    } catch (error) {
      throw error instanceof RubyFailure && error.place === undefined ? this.located(error) : error
    }
  }

  private variableNames(scope: RubyScope, session: Session): Iterable<string> {
    const { names } = this
    if (!names) return scope.variableNames()
    session.oddlyNamedFacts ??= scope.topScope.variableNames().filter((name) => /\W/.test(name))
    return [...session.oddlyNamedFacts.filter((name) => names.has(attributeName(name))), ...names]
  }

  private located({ message, hint, trace, related }: RubyFailure): PuppetError {
    const { file } = this.source
    const line = trace.find((step) => step.file === (file ?? '(erb)'))?.line
    const place = line === undefined ? undefined : this.source.placeOfLine(line)
    const elsewhere = related.filter((other) => other.place.file !== file)
    if (file !== null) {
      return new PuppetError('RUBY_ERROR', `Failed to parse template ${file}: ${message}`, {
        place,
        hint,
        related: elsewhere,
      })
    }
    if (place) elsewhere.push({ label: 'in this line of the template', place })
    return new PuppetError('RUBY_ERROR', `Failed to parse inline template: ${message}`, { hint, related: elsewhere })
  }
}

/** A fact such as `mtu_br-int` becomes `@mtu_br_int`. */
function attributeName(variableName: string): string {
  return variableName.replace(/\W/gu, '_')
}
