import type { Value } from '@pupcat/types'
import type { AttributeDescription, ResourceTypeDescription } from '../descriptions.ts'
import type { Outline } from '../type-outline.ts'
import { asList, asOptionalText, asText, asTexts } from './expect.ts'
import type { Session } from './session.ts'
import { Subject } from './subject.ts'

/** The questions that lib/pupcat/type_description.rb answers about one type. */
export class CRubyResourceType {
  constructor(
    private readonly name: string,
    private readonly path: string,
    private readonly session: Session,
  ) {}

  outline(): Outline {
    const [attributes, namevars, isomorphic, patterns, relating] = asList(this.ask('outline_type'))
    return {
      attributes: asTexts(attributes),
      namevars: asTexts(namevars),
      isomorphic: isomorphic === true,
      relating: asTexts(relating),
      patterns: asList(patterns)
        .map(asList)
        .map(([source, flags, names, converts]) => ({
          source: asText(source),
          flags: asText(flags),
          attributes: asTexts(names),
          converts: converts === true,
        })),
    }
  }

  convertTitle(pattern: number, index: number, capture: string | null): Value {
    return this.ask('convert_title', pattern, index, capture)
  }

  describe(what: 'type' | 'transport'): ResourceTypeDescription {
    const [doc, attributes] = asList(this.ask(`document_${what}`))
    return { doc: asOptionalText(doc), attributes: asList(attributes).map(asList).map(readAttribute) }
  }

  private ask(command: string, ...args: Value[]): Value {
    return this.session.call(Subject.named('resource type', this.name), [command, this.name, this.path, ...args])
  }
}

function readAttribute([
  name,
  isProperty,
  isNamevar,
  doc,
  values,
  type,
  fallback,
  isSensitive,
]: Value[]): AttributeDescription {
  return {
    name: asText(name),
    kind: isProperty ? 'property' : 'parameter',
    isNamevar: isNamevar === true,
    isSensitive: isSensitive === true,
    doc: asOptionalText(doc),
    values: asTexts(values),
    type: asOptionalText(type),
    default: asOptionalText(fallback),
  }
}
