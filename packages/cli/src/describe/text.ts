import { isAbsolute, relative } from 'node:path'
import type { DescribedDefinition, DescribedModule, Description } from '@pupcat/api'
import type { Stream } from '../output/stream.ts'
import { paint, printable } from '../output/text.ts'

type Kind = Description['matches'][number]['kind']
type Signature = DescribedDefinition['signatures'][number]
type Parameter = Signature['parameters'][number]
/** Lines that stand together. A blank line goes between two. */
type Block = readonly string[]

export const KIND_WORDS: Readonly<Record<Kind, readonly [one: string, many: string]>> = {
  class: ['class', 'Classes'],
  define: ['define', 'Defines'],
  function: ['function', 'Functions'],
  'data-type': ['data type', 'Data types'],
  'resource-type': ['resource type', 'Resource types'],
  task: ['task', 'Tasks'],
  plan: ['plan', 'Plans'],
  transport: ['transport', 'Transports'],
  module: ['module', 'Modules'],
}

const FORM_WORDS = { puppet: '', metadata: '', ruby: 'Ruby', 'ruby-legacy': 'legacy Ruby', 'built-in': 'built in' }
const WIDEST_NAME_COLUMN = 40
const LONGEST_GIST = 80

export function descriptionText({ matches }: Description, stream: Stream): string {
  return matches
    .flatMap((match) => (match.kind === 'module' ? moduleBlocks(match, stream) : definitionBlocks(match, stream)))
    .filter((block) => block.length > 0)
    .map((block) => block.join('\n'))
    .join('\n\n')
}

function definitionBlocks(definition: DescribedDefinition, stream: Stream): Block[] {
  const { kind, name, form, place, inherits, type, localTypes = [], signatures } = definition
  const title = `${KIND_WORDS[kind][0]} ${name}${inherits ? ` inherits ${inherits}` : ''}`
  const origin = [FORM_WORDS[form], place?.file && cite(place.file, place.line)].filter(Boolean).join(', ')
  return [
    [heading(title, origin, stream)],
    indented(1, definition.summary),
    indented(1, definition.doc),
    indented(1, type && `type ${name} = ${type}`),
    ...signatures.flatMap((signature) =>
      kind === 'function' ? callBlocks(name, signature, stream) : namedBlocks(signature, stream),
    ),
    indented(1, kind === 'function' && signatures.length === 0 ? 'It declares no signature.' : undefined),
    localTypes.flatMap((alias) => indented(1, `type ${alias}`)),
    ...tagBlocks(1, definition.tags),
  ]
}

function callBlocks(name: string, signature: Signature, stream: Stream): Block[] {
  const { parameters, block, returns } = signature
  const optional = (text: string, isRequired: boolean): string => (isRequired ? text : `[${text}]`)
  const list = [
    ...parameters.map((parameter) =>
      optional(declaration(parameter), parameter.required || Boolean(parameter.repeated ?? parameter.default)),
    ),
    ...(block ? [optional(`${block.type} &block`, block.required)] : []),
  ]
  const call = `${name}(${list.join(', ')})${returns?.type ? ` >> ${returns.type}` : ''}`
  const said = [
    ...parameters.map(({ name, doc }) => [`$${name}`, doc]),
    ['&block', block?.doc],
    ['Returns', returns?.doc],
  ]
  return [
    [
      ...indented(1, call).map((line) => paint(stream, 'cyan', line)),
      ...indented(2, signature.summary),
      ...indented(2, signature.doc),
      ...said.flatMap(([label, doc]) => indented(2, doc && `${label}: ${doc.replaceAll('\n', '\n  ')}`)),
    ],
    ...tagBlocks(2, signature.tags),
  ]
}

/** Parameters that are given by name. Where none takes more than a line, they stand close. */
function namedBlocks({ parameters, returns }: Signature, stream: Stream): Block[] {
  const blocks = parameters.map((parameter) => parameterBlock(parameter, stream))
  const returned = returns && `Returns ${[returns.type, returns.doc].filter(Boolean).join(': ')}`
  return [...(blocks.every((block) => block.length === 1) ? [blocks.flat()] : blocks), indented(1, returned)]
}

function parameterBlock(parameter: Parameter, stream: Stream): Block {
  const { hieraDefaults = [], values } = parameter
  const isRequired = parameter.required && hieraDefaults.length === 0
  const marks = [
    isRequired && 'required',
    ...(['namevar', 'property', 'sensitive'] as const).filter((mark) => parameter[mark]),
  ]
  const note = marks.filter(Boolean).join(', ')
  const lines = indented(1, declaration(parameter)).map((line) => paint(stream, 'cyan', line))
  return [
    `${lines.join('\n')}${note && paint(stream, 'dim', `  (${note})`)}`,
    ...indented(2, parameter.doc),
    ...indented(2, values && `Values: ${values.join(', ')}`),
    ...hieraDefaults.flatMap(({ value, file, line }) => indented(2, `Hiera: ${value}  (${cite(file, line)})`)),
  ]
}

function declaration({ name, type, repeated, default: fallback }: Parameter): string {
  return `${type ? `${type} ` : ''}${repeated ? '*' : ''}$${name}${fallback === undefined ? '' : ` = ${fallback || "''"}`}`
}

function tagBlocks(depth: number, tags: DescribedDefinition['tags'] = []): Block[] {
  const examples = tags.filter(({ name }) => name === 'example')
  const others = tags.filter(({ name }) => name !== 'example')
  return [
    ...examples.map(({ title, text }) => [...indented(depth, `Example: ${title ?? ''}`), ...indented(depth + 1, text)]),
    others.flatMap(({ name, text }) => indented(depth, `@${name} ${text.replaceAll('\n', '\n  ')}`)),
  ]
}

function moduleBlocks(module: DescribedModule, stream: Stream): Block[] {
  const { name, version, members, dependencies, interfaceHash } = module
  const groups = Object.entries(KIND_WORDS).map(([kind, [, title]]) => {
    const own = members.filter((member) => member.kind === kind)
    const width = Math.min(WIDEST_NAME_COLUMN, Math.max(...own.map((member) => member.name.length)))
    const rows = own.flatMap((member) => indented(2, `${member.name.padEnd(width)}  ${gist(member)}`))
    return rows.length > 0 ? [paint(stream, 'cyan', `  ${title}`), ...rows] : []
  })
  return [
    [heading(`module ${name}${version ? ` ${version}` : ''}`, cite(module.directory), stream)],
    indented(1, module.summary),
    [
      ...dependencies.flatMap((needed) => indented(1, `Needs ${needed.name} ${needed.versions}`)),
      ...indented(1, interfaceHash && `Interface hash: ${interfaceHash}`),
    ],
    ...groups,
  ]
}

/** One line about a member of a module. */
function gist({ summary, doc, type, tags }: DescribedDefinition): string {
  const isPrivate = tags.some(({ name, text }) => name === 'api' && text === 'private')
  const text = (summary ?? doc?.split('\n\n', 1)[0] ?? type ?? '').replace(/\s+/g, ' ')
  return `${isPrivate ? '(private) ' : ''}${text.length > LONGEST_GIST ? `${text.slice(0, LONGEST_GIST)}…` : text}`
}

function heading(title: string, origin: string, stream: Stream): string {
  return `${paint(stream, 'bold', printable(title))}  ${paint(stream, 'dim', printable(`(${origin})`))}`
}

function indented(depth: number, text: string | undefined): string[] {
  const margin = ' '.repeat(depth * 4 - 2)
  return text ? text.split('\n').map((line) => printable(margin + line).trimEnd()) : []
}

function cite(path: string, line?: number): string {
  const short = relative('.', path) || '.'
  return `${short.startsWith('..') || isAbsolute(short) ? path : short}${line === undefined ? '' : `:${line}`}`
}
