import { PuppetError, type Source } from '@pupcat/diagnostics'
import { isValidText, type Value } from '@pupcat/types'
import type { RubyScope } from '../../host.ts'
import { noteInstanceVariable } from '../../read-sites.ts'
import type { Code } from '../compile/code.ts'
import { decline } from '../runtime/decline.ts'
import { asName } from '../runtime/expect.ts'
import { Nesting } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { RubyObject, symbol } from '../runtime/objects.ts'
import type { World } from '../runtime/world.ts'
import { RubySet } from '../stdlib/set.ts'
import { type Report, reportPlainly } from './boundary.ts'
import { logMethods } from './logging.ts'
import { scopeObject } from './scope.ts'
import { receive } from './to-puppet.ts'

const TEMPLATE_WRAPPER = 'Puppet::Parser::TemplateWrapper'

/** The `self` of a template. Puppet copies every visible variable into it; this fetches the few that are read. */
class TemplateObject extends RubyObject {
  constructor(
    private readonly world: World,
    readonly scope: RubyScope,
    private readonly source: Source,
  ) {
    super(TEMPLATE_WRAPPER)
  }

  get file(): string | null {
    return this.source.file
  }

  override variable(name: string): Value | undefined {
    const own = super.variable(name)
    if (own !== undefined) return own
    noteInstanceVariable(this.scope, this.source, name)
    let value = this.scope.local(name)
    if (value === undefined) {
      const original = oddlyNamedFacts(this.world, this.scope).get(name)
      if (original !== undefined) noteInstanceVariable(this.scope, this.source, original, name)
      value = original === undefined ? undefined : this.scope.variable(original)
    }
    return receive(this.world, value ?? undefined)
  }
}

/** A fact such as `mtu_br-int` becomes `@mtu_br_int`. */
function oddlyNamedFacts(world: World, scope: RubyScope): Map<string, string> {
  return world.memo(oddlyNamedFacts, () => {
    const names = scope.topScope.variableNames().filter((name) => /\W/.test(name))
    return new Map(names.map((name) => [name.replace(/\W/gu, '_'), name]))
  })
}

export function render(world: World, code: Code, scope: RubyScope): string {
  const { library } = world
  const nesting = new Nesting(library.resolve(TEMPLATE_WRAPPER), new Nesting(library.resolve('Object'), undefined))
  const output = code.runAs(world, new TemplateObject(world, scope, code.source), nesting)
  if (typeof output !== 'string') return decline('a template that gives no string')
  return world.binaryTexts.length === 0 || isValidText(output) ? output : decline('binary data in a template')
}

export function templateReport(source: Source): Report {
  return (message, exception) => {
    const { position } = exception
    const place = position?.source === source ? source.placeOfLine(position.line) : undefined
    const related = place ? [] : reportPlainly(message, exception).related
    if (source.file !== null)
      return new PuppetError('RUBY_ERROR', `Failed to parse template ${source.file}: ${message}`, { place, related })
    if (place) related.push({ label: 'in this line of the template', place })
    return new PuppetError('RUBY_ERROR', `Failed to parse inline template: ${message}`, { related })
  }
}

export function templateDefinition(): Definition {
  const methods: Methods<TemplateObject> = {
    plain: {
      scope(self) {
        return scopeObject(this.world, self.scope)
      },
      file: (self) => self.file,
      'has_variable?': (self, name) => (self.scope.variable(asName(name)) ?? null) !== null,
      all_tags: (self) => new RubySet(self.scope.compilation.catalogTags(), 'Puppet::Util::TagSet'),
      instance_variables(self) {
        const visible = self.scope.variableNames().filter((name) => self.scope.variable(name) !== null)
        const names = ['__scope__', ...(self.file === null ? [] : ['__file__']), ...visible].map((name) =>
          name.replace(/\W/gu, '_'),
        )
        return [...new Set([...names, ...self.variableNames()])].map((name) => symbol(`@${name}`))
      },
      classes: (self) => [...self.scope.compilation.classNames()],
    },
  }
  return { parent: 'Object', methods: [methods, logMethods()] }
}
