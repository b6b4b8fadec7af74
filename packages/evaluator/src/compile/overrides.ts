import { flatten, toReference } from '@pupcat/catalog'
import { PuppetError } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import { nounFor, ResourceType } from '@pupcat/types'
import { compileAttributes } from './attributes.ts'
import { illegalType } from './resources.ts'
import type { Code, Unit } from './unit.ts'

export function compileDefaults(node: Ast.ResourceDefaults, unit: Unit): Code {
  const code = unit.compile(node.type)
  const attributes = compileAttributes(node.attributes, unit, 'resource default', unit.place(node))
  return {
    run(scope) {
      const type = code.run(scope)
      if (!(type instanceof ResourceType) || type.typeName === null || type.title !== null) {
        throw illegalType(type, unit.place(node.type))
      }
      scope.body.addDefaults(type.typeName, attributes.run(scope))
      return type
    },
  }
}

export function compileOverride(node: Ast.ResourceOverride, unit: Unit): Code {
  const place = unit.place(node)
  const code = unit.compile(node.resources)
  const attributes = compileAttributes(node.attributes, unit, 'override', place)
  return {
    run(scope) {
      const targets = code.run(scope)
      const parameters = attributes.run(scope)
      for (const target of flatten(targets)) {
        if (!(target instanceof ResourceType) || target.title === null) {
          const message = `Resource Override can only operate on resources, got: ${nounFor(target)}`
          throw new PuppetError('BAD_RESOURCE', message, { place })
        }
        scope.compilation.overrides.add(toReference(target), { parameters, source: scope.body.source, place })
      }
      return targets
    },
  }
}
