import { PHash, type Value } from '@pupcat/types'
import { ERB_OUTPUT } from '../../erb.ts'
import type { Binding } from '../compile/literals.ts'
import { decline } from '../runtime/decline.ts'
import { asOptions, asString } from '../runtime/expect.ts'
import type { Methods } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { Wrapper } from '../runtime/objects.ts'

class Template extends Wrapper<{ readonly text: string; readonly output: string }> {}

function newTemplate(given: Value, trimMode: Value, outputVariable: Value): Template {
  const text = asString(given)
  // With no trim mode and none of its marks, a template means the same in the mode that Puppet uses.
  if (trimMode !== '-' && (trimMode !== null || /<%-|-%>/.test(text))) decline('ERB in this trim mode')
  const name = asString(outputVariable)
  if (text.includes(name) || text.includes(ERB_OUTPUT)) decline('a template that names its own output')
  return new Template('ERB', { text, output: name })
}

export function erbDefinition(): Definition {
  const methods: Methods<Template> = {
    plain: {
      result(self, given) {
        if (!(given instanceof Wrapper) || given.rubyClass !== 'Binding') return decline('ERB with no binding')
        const { frame, names }: Binding = given.content
        if (names.flat().includes(self.content.output)) decline('ERB that overwrites a variable of the code around it')
        const visible = names.map((scope) => scope.map((name) => (name === ERB_OUTPUT ? '' : name)))
        const code = this.world.shared.code.partial(self.content.text, visible)
        return code.runAs(this.world, frame.self, frame.nesting, frame)
      },
    },
  }
  const statics: Methods<Value> = {
    variadic: {
      new(_, [text = null, second = null, trimMode = null, outputVariable = ERB_OUTPUT]) {
        if (!(second instanceof PHash)) return newTemplate(text, trimMode, outputVariable)
        const options = asOptions(second, 'trim_mode', 'eoutvar')
        return newTemplate(text, options.trim_mode ?? null, options.eoutvar ?? ERB_OUTPUT)
      },
    },
  }
  return { parent: 'Object', methods: [methods], statics: [statics] }
}
