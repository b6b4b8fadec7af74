import { PHash, type Value } from '@pupcat/types'
import { ERB_OUTPUT } from '../../erb.ts'
import type { Binding } from '../compile/literals.ts'
import { decline } from '../runtime/decline.ts'
import { asHash, asName, asOptions, asString } from '../runtime/expect.ts'
import { Frame, Nesting } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { RubyObject, Wrapper } from '../runtime/objects.ts'
import type { World } from '../runtime/world.ts'
import { inPuppetsTrimMode } from './erb-trim.ts'

const LOCAL_VARIABLE = /^[a-z_]\w*$/
const MAGIC_COMMENT = /^(?:<%#|%#).*(?:frozen[-_]string|coding\s*[=:](?!\s*utf-8))/i

/** `output` is the local variable that ERB would build the result in. */
class Template extends Wrapper<{ readonly text: string; readonly output: string }> {}

function newTemplate(given: Value, trimMode: Value, outputVariable: Value): Template {
  if (typeof given !== 'string') return decline('ERB of a value that is no string')
  if (MAGIC_COMMENT.test(given)) decline('ERB with a magic comment')
  const output = typeof outputVariable === 'string' ? outputVariable : ''
  if (!LOCAL_VARIABLE.test(output)) decline('ERB that writes to something other than a local variable')
  if (given.includes(output) || given.includes(ERB_OUTPUT)) decline('a template that names its own output')
  return new Template('ERB', { text: inPuppetsTrimMode(given, trimMode), output })
}

function render(world: World, { content }: Template, binding: Binding): Value {
  const { frame, names } = binding
  if (names.flat().includes(content.output)) decline('ERB that overwrites a variable of the code around it')
  const visible = names.map((scope) => scope.map((name) => (name === ERB_OUTPUT ? '' : name)))
  const code = world.shared.code.partial(content.text, visible)
  // A binding keeps the variables that a template sets, for the next template that is given it.
  const withVariables = world.memo(render, () => new WeakSet<Binding>())
  if (withVariables.has(binding)) decline('a binding that holds the variables of an earlier template')
  if (code.body.size > 1) withVariables.add(binding)
  return code.runAs(world, frame.self, frame.nesting, frame)
}

/** Renders at the top level, which has no variables but these. */
function renderWith(world: World, template: Template, variables: PHash): Value {
  if (/<%(?:(?!%>).)*(?:@|\bself\b)/s.test(template.content.text)) decline('ERB that uses the main object')
  const names = variables.keys().map(asName)
  if (!names.every((name) => LOCAL_VARIABLE.test(name)) || new Set(names).size < names.length) {
    decline('an invalid name for a local variable')
  }
  const nesting = new Nesting(world.library.resolve('Object'), undefined)
  const frame = new Frame(world, new RubyObject('Object'), nesting, undefined, 0)
  frame.locals.push(...variables.values())
  return render(world, template, { frame, names: [names] })
}

export function erbDefinition(): Definition {
  const methods: Methods<Template> = {
    plain: {
      result(self) {
        return renderWith(this.world, self, new PHash())
      },
      'result/1'(self, given) {
        const isBinding = given instanceof Wrapper && given.rubyClass === 'Binding'
        return isBinding ? render(this.world, self, given.content) : decline('ERB with no binding')
      },
      result_with_hash(self, variables) {
        return renderWith(this.world, self, asHash(variables))
      },
      /** Only a backtrace shows it. */
      'filename='(self, name) {
        return self.content.text.includes('__FILE__') ? decline('the file name of an ERB') : asString(name)
      },
    },
  }
  const statics: Methods<Value> = {
    variadic: {
      new(_, args) {
        const keywords = args.length > 1 && args.at(-1) === this.world.keywords ? args.pop() : undefined
        const options = asOptions(keywords ?? new PHash(), 'trim_mode', 'eoutvar')
        const { trim_mode: namedMode = null, eoutvar: namedOutput = ERB_OUTPUT } = options
        const [text = null, _safeLevel, trimMode = namedMode, output = namedOutput] = args
        return args.length > 4 ? decline('ERB.new with these arguments') : newTemplate(text, trimMode, output)
      },
    },
  }
  return { parent: 'Object', methods: [methods], statics: [statics] }
}
