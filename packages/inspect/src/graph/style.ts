import type { GraphEdge } from './catalog-graph.ts'

const LONGEST_LABEL = 60
const FILLS = [
  '#dbeafe',
  '#dcfce7',
  '#fef9c3',
  '#fce7f3',
  '#ede9fe',
  '#ffedd5',
  '#ccfbf1',
  '#fee2e2',
  '#e5e7eb',
  '#ecfccb',
]

export const EDGE_STYLES: Readonly<Record<GraphEdge['kind'], { color: string; dashed: boolean; meaning: string }>> = {
  declares: { color: '#9ca3af', dashed: true, meaning: 'includes' },
  contains: { color: '#6b7280', dashed: false, meaning: 'contains' },
  before: { color: '#2563eb', dashed: false, meaning: 'comes before' },
  notifies: { color: '#dc2626', dashed: false, meaning: 'notifies' },
  autorequired: { color: '#2563eb', dashed: true, meaning: 'is autorequired by' },
}

function className(ref: string): string | undefined {
  return ref.startsWith('Class[') ? ref.slice('Class['.length, -1).toLowerCase() : undefined
}

/** One short line. A class goes by its name. */
export function labelOf(ref: string): string {
  const text = [...(className(ref) ?? ref).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')]
  return text.length > LONGEST_LABEL
    ? `${text.slice(0, 24).join('')}…${text.slice(25 - LONGEST_LABEL).join('')}`
    : text.join('')
}

/** A colour for each vertex: one for each module among classes, and one for each type among the rest. */
export function fillsOf(vertices: readonly string[]): Map<string, string> {
  const groupOf = (ref: string): string => (className(ref) ?? ref).split(/::|\[/, 1)[0] ?? ''
  const groups = [...new Set(vertices.map(groupOf))]
  return new Map(vertices.map((ref) => [ref, FILLS[groups.indexOf(groupOf(ref)) % FILLS.length] ?? '#fff']))
}
