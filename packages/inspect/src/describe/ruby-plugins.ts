import { type SourcePlace, toSourcePlace } from '@pupcat/compiler'
import { Place, type Source } from '@pupcat/diagnostics'
import type { AttributeDescription, DispatchDeclaration } from '@pupcat/ruby'
import type { DescribedParameter, DescribedSignature } from './description.ts'
import { commentAbove, type Doc, parseDoc, withoutMargin } from './doc-comment.ts'
import { HIDDEN } from './manifests.ts'
import type { Entry, Reader } from './reader.ts'
import { demandsValue, resolvedDataType } from './type-text.ts'

/** A Ruby file, and the name that its path promises. */
export interface Plugin {
  readonly name: string
  readonly path: string
  readonly module: string | undefined
}

const DECLARATION = /^[^#\n]*\b(?:create_function|newfunction|create_type|newtype|register_type|register_transport)\b/m

export function readRubyFunction(reader: Reader, plugin: Plugin, api: 'ruby' | 'legacy'): readonly Entry[] {
  const { name, path, module } = plugin
  return reader.attempt(path, () => {
    const { source, comment, place } = declarationIn(reader, path)
    const declared = reader.askRuby((ruby) => ruby.describeFunction(name, path, api))
    const dispatches = declared.signatures.filter(({ isMismatchHandler }) => !isMismatchHandler)
    const doc = parseDoc(withoutMargin(declared.doc) ?? comment, dispatches.flatMap(parameterNames))
    const signatures = dispatches.map((dispatch, at) => {
      const earlier = dispatches.slice(0, at).filter(({ method }) => method === dispatch.method).length
      return signatureOf(dispatch, dispatchComment(source, dispatch.method, earlier), doc)
    })
    const form = api === 'ruby' ? 'ruby' : 'ruby-legacy'
    const localTypes = declared.localTypes.length > 0 ? declared.localTypes : undefined
    return [{ described: { kind: 'function', name, form, module, place, ...doc.general, signatures, localTypes } }]
  })
}

export function readRubyType(reader: Reader, plugin: Plugin, kind: 'resource-type' | 'transport'): readonly Entry[] {
  const { name, path, module } = plugin
  return reader.attempt(path, () => {
    const { comment, place } = declarationIn(reader, path)
    const { doc: text, attributes } = reader.askRuby((ruby) =>
      kind === 'transport' ? ruby.describeTransport(name, path) : ruby.describeResourceType(name, path),
    )
    const names = attributes.map((attribute) => attribute.name)
    const doc = parseDoc(withoutMargin(text) ?? comment, names)
    const parameters = attributes.map((attribute) => parameterOf(attribute, doc))
    return [{ described: { kind, name, form: 'ruby', module, place, ...doc.general, signatures: [{ parameters }] } }]
  })
}

export function readRubyDataType(reader: Reader, { name, path, module }: Plugin): readonly Entry[] {
  return reader.attempt(path, () => {
    const { comment, place } = declarationIn(reader, path)
    const type = reader.askRuby((ruby) => ruby.loadDataType(name, path, undefined))
    return [{ described: { ...resolvedDataType(type), form: 'ruby', module, place, ...parseDoc(comment, []).general } }]
  })
}

function declarationIn(
  { layout }: Reader,
  path: string,
): { source: Source; comment: string | undefined; place: SourcePlace } {
  const source = layout.files.source(path)
  const at = Math.max(0, source.text.search(DECLARATION))
  return { source, comment: commentAbove(source, at), place: toSourcePlace(new Place(source, at)) }
}

/** The comment above a `dispatch`, or above the method of a function that has none. Several may name one method. */
function dispatchComment(source: Source, method: string, earlier: number): string | undefined {
  const offsets = (pattern: RegExp): number[] =>
    Array.from(source.text.matchAll(pattern)).flatMap((match) => (match[1] === method ? match.index : []))
  const at = offsets(/^[ \t]*dispatch[ (]+[:'"]+(\w+[?!]?)/gm)[earlier] ?? offsets(/^[ \t]*def +(\w+[?!]?)/gm)[0]
  return at === undefined ? undefined : commentAbove(source, at)
}

function parameterNames({ parameters, block }: DispatchDeclaration): string[] {
  return [...parameters.map(({ name }) => name), ...(block ? ['block'] : [])]
}

function signatureOf(dispatch: DispatchDeclaration, comment: string | undefined, shared: Doc): DescribedSignature {
  const own = parseDoc(comment, parameterNames(dispatch))
  const { block, returnType: type } = dispatch
  const docOf = (name: string): string | undefined =>
    own.parameters.get(name) || shared.parameters.get(name) || undefined
  const returned = own.returns || shared.returns || undefined
  return {
    ...own.general,
    parameters: dispatch.parameters.map(({ name, type, optional, repeated }) => ({
      name,
      type,
      required: !optional,
      doc: docOf(name),
      repeated: repeated || undefined,
    })),
    block: block && { type: block.type, required: !block.optional, doc: docOf('block') },
    returns: type || returned ? { type, doc: returned } : undefined,
  }
}

function parameterOf(attribute: AttributeDescription, doc: Doc): DescribedParameter {
  const { name, type, values, isNamevar, isSensitive } = attribute
  return {
    name,
    type,
    default: isSensitive && attribute.default !== undefined ? HIDDEN : attribute.default,
    required: !isNamevar && attribute.default === undefined && demandsValue(type),
    doc: withoutMargin(attribute.doc) ?? doc.parameters.get(name),
    sensitive: isSensitive || undefined,
    namevar: isNamevar || undefined,
    property: attribute.kind === 'property' || undefined,
    values: values.length > 0 ? values : undefined,
  }
}
