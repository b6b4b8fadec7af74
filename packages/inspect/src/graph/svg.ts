import { type CatalogGraph, type GraphEdge, isOrdering } from './catalog-graph.ts'
import { graphlib, layout } from './dagre.lazy.ts'
import { EDGE_STYLES, fillsOf, labelOf } from './style.ts'

/** Of the monospace font at 12 pixels. */
const CHARACTER_WIDTH = 7.3
const BOX_HEIGHT = 22
const HEADER_HEIGHT = 56
const MARGIN = 16

interface Point {
  readonly x: number
  readonly y: number
}

interface Box extends Point {
  readonly width: number
}

/** The lines of one self-contained picture, from left to right, with its own key. */
export function toSvg(graph: CatalogGraph): string[] {
  const { boxes, bends, width, height } = arrange(graph)
  const kinds = [...new Set(graph.edges.map(({ kind }) => kind))]
  const fills = fillsOf(graph.vertices)
  const size = {
    width: Math.ceil(Math.max(width, kinds.length * 190 + MARGIN, 400)),
    height: Math.ceil(height) + HEADER_HEIGHT,
  }
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${size.width}" height="${size.height}" viewBox="0 0 ${size.width} ${size.height}" font-family="ui-monospace,Menlo,Consolas,'DejaVu Sans Mono',monospace" font-size="12">`,
    ...kinds.map(
      (kind) =>
        `<marker id="${kind}" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="6" markerHeight="6" orient="auto"><path d="M0 0L8 4L0 8z" fill="${EDGE_STYLES[kind].color}"/></marker>`,
    ),
    '<rect width="100%" height="100%" fill="#fff"/>',
    `<text x="${MARGIN}" y="24" font-size="15" font-weight="bold">${escaped(labelOf(graph.node))}</text>`,
    ...kinds.map((kind, index) => {
      const x = MARGIN + index * 190
      return `${line(kind, `M${x} 44h32`)}<text x="${x + 40}" y="48">${EDGE_STYLES[kind].meaning}</text>`
    }),
    `<g transform="translate(0 ${HEADER_HEIGHT})">`,
    ...graph.edges.map((edge) =>
      line(edge.kind, route(boxes.get(edge.from), bends.get(edge) ?? [], boxes.get(edge.to))),
    ),
    ...Array.from(boxes, ([ref, { x, y, width }]) => {
      const frame = `stroke="${ref === graph.focus ? '#111827" stroke-width="3' : '#9ca3af'}"`
      const rect = `<rect x="${round(x - width / 2)}" y="${round(y - BOX_HEIGHT / 2)}" width="${round(width)}" height="${BOX_HEIGHT}" rx="4" fill="${fills.get(ref)}" ${frame}/>`
      const text = `<text x="${round(x)}" y="${round(y + 4)}" text-anchor="middle">${escaped(labelOf(ref))}</text>`
      return `<g><title>${escaped(ref)}</title>${rect}${text}</g>`
    }),
    '</g>',
    '</svg>',
  ]
}

function arrange(graph: CatalogGraph): {
  boxes: Map<string, Box>
  bends: Map<GraphEdge, Point[]>
  width: number
  height: number
} {
  // The library keys plain objects by id, so the ids are ours and not the titles.
  const ids = new Map(graph.vertices.map((ref, index) => [ref, `n${index}`]))
  const id = (ref: string): string => ids.get(ref) ?? ''
  const plan = new graphlib.Graph()
  plan.setGraph({ rankdir: 'LR', nodesep: 6, edgesep: 4, ranksep: 60, marginx: MARGIN, marginy: MARGIN })
  for (const ref of graph.vertices) {
    plan.setNode(id(ref), { width: [...labelOf(ref)].length * CHARACTER_WIDTH + 14, height: BOX_HEIGHT })
  }
  for (const edge of graph.edges) plan.setEdge(id(edge.from), id(edge.to), { weight: isOrdering(edge) ? 1 : 3 })
  if (graph.vertices.length > 0) layout(plan)
  const { width = 0, height = 0 } = plan.graph()
  const boxes = new Map<string, Box>(graph.vertices.map((ref) => [ref, plan.node(id(ref))]))
  const bendsOf = ({ from, to }: GraphEdge): Point[] => plan.edge(id(from), id(to)).points.slice(1, -1)
  return { boxes, bends: new Map(graph.edges.map((edge) => [edge, bendsOf(edge)])), width, height }
}

/** A smooth path from the side of one box to the side of another. */
function route(from: Box | undefined, bends: readonly Point[], to: Box | undefined): string {
  if (!from || !to) return ''
  const side = from.x <= to.x ? 1 : -1
  let last: Point = { x: from.x + (side * from.width) / 2, y: from.y }
  let path = `M${round(last.x)} ${round(last.y)}`
  for (const next of [...bends, { x: to.x - (side * to.width) / 2, y: to.y }]) {
    const middle = round((last.x + next.x) / 2)
    path += `C${middle} ${round(last.y)} ${middle} ${round(next.y)} ${round(next.x)} ${round(next.y)}`
    last = next
  }
  return path
}

function line(kind: GraphEdge['kind'], path: string): string {
  const { color, dashed } = EDGE_STYLES[kind]
  return `<path d="${path}" fill="none" stroke="${color}"${dashed ? ' stroke-dasharray="4 3"' : ''} marker-end="url(#${kind})"/>`
}

function round(value: number): number {
  return Math.round(value * 10) / 10
}

function escaped(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ').replace(/[<>&"]/g, (mark) => `&#${mark.charCodeAt(0)};`)
}
