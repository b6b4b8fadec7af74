import { type Limits, limitError, Place, type Source } from '@pupcat/diagnostics'
import { Composer, type ErrorCode, isAlias, isMap, isNode, isScalar, Parser, type Scalar } from 'yaml'
import { yamlError } from './yaml-cursor.ts'
import { emptyNode, type YamlNode } from './yaml-tree.ts'

/** The package's messages may quote the text, which may be secret, and are worded for its own users. */
const CAUSES: Partial<Record<ErrorCode, string>> = {
  BAD_INDENT: 'this is not indented like the entries around it, or a bracket before it is not closed',
  BAD_DQ_ESCAPE: 'found an unknown escape',
  BAD_SCALAR_START: 'found a character that cannot start any token',
  BLOCK_AS_IMPLICIT_KEY:
    "mapping values are not allowed in this context: check the indentation, and quote text with ': '",
  MULTILINE_IMPLICIT_KEY: "could not find the expected ':' after this key",
  TAG_RESOLVE_FAILED: 'found a tag that cannot be resolved',
  UNEXPECTED_TOKEN: 'found something unexpected here: check the indentation, quotes and brackets',
}

/** Reads the first document with the `yaml` package. Every scalar stays text. */
export function readAnyYaml(source: Source, limits: Limits): YamlNode {
  const composer = new Composer({ schema: 'failsafe', uniqueKeys: false, resolveKnownTags: false, merge: false })
  const [document] = composer.compose(new Parser().parse(source.text), true)
  const [error] = document?.errors ?? []
  const tooDeep = (at: number): Error =>
    limitError(limits, 'nesting', 'The YAML is nested too deeply', new Place(source, at))
  if (error?.code === 'RESOURCE_EXHAUSTION') throw tooDeep(error.pos[0])
  if (error) throw yamlError(source, error.pos[0], CAUSES[error.code] ?? error.message)

  const convert = (node: unknown, parentAt: number, depth: number): YamlNode => {
    if (!isNode(node)) return emptyNode(parentAt)
    const at = node.range?.[0] ?? parentAt
    if (depth > limits.nesting) throw tooDeep(at)
    const name = isAlias(node) ? node.source : node.anchor
    if (name !== undefined && !/^[\w-]+$/.test(name)) {
      throw yamlError(
        source,
        at,
        "an anchor's name may hold only letters, digits, '_' and '-'",
        'Put text that starts with * or & in quotes.',
      )
    }
    if (isAlias(node)) return { kind: 'alias', at, text: node.source }
    const { anchor, tag } = node
    if (isScalar(node)) {
      return { kind: node.type === 'PLAIN' ? 'plain' : 'quoted', at, text: textOf(node, source.text), anchor, tag }
    }
    const keyless =
      isMap(node) &&
      node.items.find(
        ({ key }) => isScalar(key) && key.source === '' && key.type === 'PLAIN' && !key.anchor && !key.tag,
      )?.key
    if (isScalar(keyless)) throw yamlError(source, keyless.range?.[0] ?? at, "did not find the expected key before ':'")
    const children = isMap(node) ? node.items.flatMap((pair) => [pair.key, pair.value]) : node.items
    const items = children.map((child) => convert(child, at, depth + 1))
    return { kind: isMap(node) ? 'mapping' : 'sequence', at, items, anchor, tag }
  }
  return convert(document?.contents, 0, 0)
}

/** Unlike the package, Psych adds no line end to a block scalar that the text ends in the middle of. */
function textOf({ source = '', type, range }: Scalar, whole: string): string {
  const isCutOff = type?.startsWith('BLOCK') && range?.[1] === whole.length && /[^ \n] *$/.test(whole.slice(-200))
  return isCutOff ? source.replace(/\n$/, '') : source
}
