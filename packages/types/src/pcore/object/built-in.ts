import type { PHash } from '../../values/hash.ts'
import type { Value } from '../../values/value.ts'
import { literalFromText } from '../from-text.ts'
import { lazy } from '../lazy.ts'
import { ObjectInstance } from './instance.ts'
import { defineObjectType, type ObjectType } from './object-type.ts'

function definedBy(text: string): () => PHash {
  return (): PHash => literalFromText(text) as PHash
}

export const deferredType: () => ObjectType = lazy(() =>
  defineObjectType(
    'Deferred',
    definedBy(String.raw`{attributes => {
      name => Pattern[/\A[$]?[a-z][a-z0-9_]*(?:::[a-z][a-z0-9_]*)*\z/], arguments => Optional[Array]}}`),
  ),
)

export const errorType: () => ObjectType = lazy(() => {
  const option = 'Variant[String, Regexp, Type[Enum], Type[Pattern], Type[NotUndef], Type[Undef]]'
  const text = 'Optional[String[1]]'
  const definition = `{
    type_parameters => {kind => ${option}, issue_code => ${option}},
    attributes => {msg => String[1], kind => ${text}, details => Optional[Hash[String[1], Data]], issue_code => ${text}},
    functions => {message => Callable[[], String[1]]}}`
  return defineObjectType('Error', definedBy(definition), { call: (error) => error.attribute('msg') ?? null })
})

export function annotationTypes(): ObjectType[] {
  const rubyMethod = '{parent => Annotation, attributes => {body => String, parameters => Optional[String[1]]}}'
  return [defineObjectType('Annotation', definedBy('{}')), defineObjectType('RubyMethod', definedBy(rubyMethod))]
}

/** `Deferred(name, args)`. */
export function deferred(name: string, args: Value[] | null): ObjectInstance {
  return deferredType().instantiate([name, args])
}

export function isDeferred(value: Value): value is ObjectInstance {
  return value instanceof ObjectInstance && deferredType().isInstance(value)
}
