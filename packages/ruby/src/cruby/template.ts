import { PuppetError, type Source } from '@pupcat/diagnostics'
import { erbToRuby } from '../erb.ts'
import type { RubyScope, RubyTemplate } from '../host.ts'
import { Reach } from '../routing/reach.ts'
import { RubyFailure } from './errors.ts'
import { asText } from './expect.ts'
import { variablesOf } from './requests/scope.ts'
import type { SessionSource } from './session.ts'

/** Code that may reach instance variables which it does not spell out. */
const REFLECTION = /instance_variable|instance_eval|instance_exec|binding|\beval\b|\bself\b|require|\bload\b/

/** An ERB template. Only the variables that its text names cross to Ruby, unless it could reach others. */
export class CRubyTemplate implements RubyTemplate {
  private readonly code: string
  private readonly reach: Reach
  private readonly names: ReadonlySet<string> | undefined

  constructor(
    private readonly source: Source,
    private readonly sessionFor: SessionSource,
  ) {
    this.code = erbToRuby(source)
    this.reach = new Reach((source.text.match(/<%.*?%>/gs) ?? []).join('\n'), source.file)
    this.names = REFLECTION.test(this.code) ? undefined : new Set(this.code.match(/(?<=@)\w+/g))
  }

  render(scope: RubyScope): string {
    const { names, source } = this
    scope.compilation.ruby.state.noteCRubyCode(this.reach)
    const session = this.sessionFor(scope.compilation)
    const wanted = scope.variableNames().filter((name) => names?.has(name.replace(/\W/g, '_')) ?? true)
    const variables = [...variablesOf(scope, wanted).entries()].flat()
    const subject = source.file === null ? 'An inline template' : `The template ${source.file}`
    try {
      return asText(
        session.call(subject, ['render', this.code, source.file, session.scopes.of(scope), ...variables], scope),
      )
    } catch (error) {
      throw error instanceof RubyFailure && error.place === undefined ? this.located(error) : error
    }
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
