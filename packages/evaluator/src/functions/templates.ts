import { type Place, PuppetError, UnexpectedEndError } from '@pupcat/diagnostics'
import { coreTypeFromText, type PType } from '@pupcat/types'
import { INLINE_EPP } from '../definitions/templates.ts'
import type { Scope } from '../scope.ts'
import { defineFunctions, type FunctionTable, type Overload, on } from './builtin.ts'
import { legacyFunction, stringArgument } from './core/legacy.ts'
import { returning } from './return-type.ts'

const ARGUMENTS = 'Hash[Pattern[/^\\w+$/], Any] $parameters?'

export const TEMPLATE_FUNCTIONS: FunctionTable = {
  ...returningText({
    // A file sees the node and top scopes only; inline text sees its caller's variables too.
    epp: () => [
      on(['String $path', ARGUMENTS], ([name, args], _, scope) =>
        asTemplate(name, scope, () =>
          parsing('epp', scope, () => scope.compilation.codebase.templates.epp(name)).render(
            scope.body.global.base,
            args,
          ),
        ),
      ),
    ],

    inline_epp: () => [
      on(['String $template', ARGUMENTS], ([text, args], _, scope) =>
        parsing('inline_epp', scope, () => scope.compilation.codebase.templates.inlineEpp(text)).render(scope, args),
      ),
    ],
  }),

  template: legacyFunction('template', { atLeast: 1 }, (names, scope) => {
    const { templates } = scope.compilation.codebase
    let text = ''
    for (const name of names) {
      const path = stringArgument('template', name)
      text += asTemplate(path, scope, () => templates.erb(path).render(scope))
    }
    return text
  }),

  inline_template: legacyFunction('inline_template', { atLeast: 1 }, (texts, scope) => {
    const { templates } = scope.compilation.codebase
    return texts.map((text) => templates.inlineErb(stringArgument('inline_template', text)).render(scope)).join('')
  }),
}

function returningText(definitions: Record<string, () => Overload[]>): FunctionTable {
  const text = (): PType => coreTypeFromText('Variant[String, Sensitive[String]]')
  return Object.fromEntries(
    Object.entries(defineFunctions(definitions)).map(([name, call]) => [name, returning(call, text)]),
  )
}

function asTemplate<Result>(name: string, { compilation }: Scope, render: () => Result): Result {
  const depth = compilation.calls.enter({ kind: 'template', name, place: undefined, resource: undefined })
  const result = render()
  compilation.calls.leave(depth)
  return result
}

/** Whether Puppet gives no line of a template file for it: the text is no file, ends too soon or has a bad encoding. */
function lacksLine(error: PuppetError, { source }: Place): boolean {
  return source.file === INLINE_EPP || error.code === 'ENCODING' || error instanceof UnexpectedEndError
}

/** Names the function in a template's own mistakes. One that lacks a line is shown at the call. */
function parsing<Template>(name: string, { compilation }: Scope, load: () => Template): Template {
  try {
    return load()
  } catch (error) {
    if (!(error instanceof PuppetError) || !error.place) throw error
    const message = `${name}(): Invalid EPP: ${error.message}`
    if (!lacksLine(error, error.place)) {
      const named = new PuppetError(error.code, message, error)
      named.more.push(...error.more)
      throw named
    }
    const related = [{ label: 'in this template', place: error.place }, ...error.related]
    throw new PuppetError(error.code, message, {
      place: compilation.calls.place,
      hint: error.hint,
      related,
    })
  }
}
