import type { CatalogGraph, GraphEdge } from './catalog-graph.ts'
import { EDGE_STYLES, fillsOf, labelOf } from './style.ts'
import { toSvg } from './svg.ts'

export type GraphFormat = 'dot' | 'mermaid' | 'svg' | 'json'

const MERMAID_ARROWS: Readonly<Record<GraphEdge['kind'], string>> = {
  declares: '-.-',
  contains: '---',
  before: '-->',
  notifies: '==>',
  autorequired: '-.->',
}

/** Titles stay text in each format. */
export function renderGraph(graph: CatalogGraph, format: GraphFormat): string {
  if (format === 'json') return `${JSON.stringify(graph, null, 2)}\n`
  const lines = format === 'dot' ? toDot(graph) : format === 'mermaid' ? toMermaid(graph) : toSvg(graph)
  return `${lines.join('\n')}\n`
}

function idsOf({ vertices }: CatalogGraph): Map<string, string> {
  return new Map(vertices.map((ref, index) => [ref, `n${index}`]))
}

function toDot(graph: CatalogGraph): string[] {
  const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')}"`
  const [ids, fills] = [idsOf(graph), fillsOf(graph.vertices)]
  return [
    `digraph ${quoted(graph.node)} {`,
    '  graph [rankdir=LR, nodesep=0.1, ranksep=0.6]',
    '  node [shape=box, style="rounded,filled", fontname="Helvetica", fontsize=11, height=0.3]',
    ...graph.vertices.map((ref) => {
      const emphasis = ref === graph.focus ? ', penwidth=3' : ''
      return `  ${ids.get(ref)} [label=${quoted(labelOf(ref))}, fillcolor="${fills.get(ref)}"${emphasis}]`
    }),
    ...graph.edges.map(({ from, to, kind }) => {
      const { color, dashed } = EDGE_STYLES[kind]
      return `  ${ids.get(from)} -> ${ids.get(to)} [color="${color}", style=${dashed ? 'dashed' : 'solid'}, tooltip="${kind}"]`
    }),
    '}',
  ]
}

function toMermaid(graph: CatalogGraph): string[] {
  const escaped = (text: string): string =>
    text.replace(/[^\p{L}\p{N} _:./[\]\u2026-]/gu, (mark) => `#${mark.codePointAt(0)};`)
  const ids = idsOf(graph)
  const focus = graph.focus === undefined ? [] : [`  style ${ids.get(graph.focus)} stroke-width:4px`]
  return [
    'flowchart LR',
    ...graph.vertices.map((ref) => `  ${ids.get(ref)}["${escaped(labelOf(ref))}"]`),
    ...graph.edges.map(({ from, to, kind }) => `  ${ids.get(from)} ${MERMAID_ARROWS[kind]} ${ids.get(to)}`),
    ...focus,
  ]
}
