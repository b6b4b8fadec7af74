import { readUserFile, withCompileErrors } from '@pupcat/compiler'
import { type Ast, parseManifest, walk } from '@pupcat/parser'

/** A part of a manifest that a compile can reach. `kind`, `at` and `branch` identify it in an Activity. */
export interface ManifestPoint {
  readonly kind: 'class' | 'define' | 'node' | 'function' | 'lambda' | 'resource' | 'branch'
  readonly at: number
  readonly branch: number
  /** A definition's name. */
  readonly name: string
  /** For a branch, that of its `if`, `unless`, `case` or selector. */
  readonly line: number
  /** The lines that run once it is reached. */
  readonly lines: readonly number[]
}

export function manifestPoints(path: string): ManifestPoint[] {
  return withCompileErrors(() => {
    const source = readUserFile(path, 'the manifest', 'FILE_NOT_FOUND')
    const points: ManifestPoint[] = []
    const add = (
      kind: ManifestPoint['kind'],
      { at }: Ast.Span,
      run: readonly Ast.Span[],
      branch = 0,
      name = '',
    ): void => {
      points.push({
        kind,
        at,
        branch,
        name,
        line: source.lineAt(at),
        lines: run.map(({ start }) => source.lineAt(start)),
      })
    }
    walk(parseManifest(source), (node) => {
      switch (node.kind) {
        case 'class':
        case 'define':
        case 'function':
          return add(node.kind, node, [node, ...node.body], 0, node.name)
        case 'node':
          return add('node', node, [node, ...node.body], 0, `node@${source.lineAt(node.at)}`)
        case 'resource':
          return add('resource', node, [node])
        case 'call':
        case 'methodCall':
          return node.lambda && add('lambda', node.lambda, node.lambda.body)
        case 'if':
        case 'unless':
          add('branch', node, node.body)
          return add('branch', node, node.otherwise ?? [], 1)
        case 'case':
        case 'selector':
          for (const [index, option] of node.options.entries()) {
            add('branch', node, [option, ...('body' in option ? option.body : [])], index)
          }
          return true
        default:
          return true
      }
    })
    return points
  })
}
