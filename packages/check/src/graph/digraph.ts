/** A vertex of a directed graph whose edges each carry a `Label`. */
export class Vertex<Label> {
  readonly outgoing: Edge<Label>[] = []
  readonly incoming: Edge<Label>[] = []

  connect(to: Vertex<Label>, label: Label): void {
    const edge = { from: this, to, label }
    this.outgoing.push(edge)
    to.incoming.push(edge)
  }
}

export interface Edge<Label> {
  readonly from: Vertex<Label>
  readonly to: Vertex<Label>
  readonly label: Label
}

/** A shortest path of at least one edge, and of fewer than `below`, along the edges that `follows` allows. */
export function shortestPath<Label>(
  start: Vertex<Label>,
  goal: Vertex<Label>,
  follows: (edge: Edge<Label>) => boolean,
  below = Infinity,
): Edge<Label>[] | undefined {
  const reachedBy = new Map<Vertex<Label>, Edge<Label>>()
  let frontier = [start]
  for (let length = 1; length < below && frontier.length > 0; length++) {
    const next: Vertex<Label>[] = []
    for (const edge of frontier.flatMap((vertex) => vertex.outgoing)) {
      if (reachedBy.has(edge.to) || !follows(edge)) continue
      if (edge.to === goal) {
        const path = [edge]
        for (let step = reachedBy.get(edge.from); step; step = reachedBy.get(step.from)) path.push(step)
        return path.reverse()
      }
      if (edge.to === start) continue
      reachedBy.set(edge.to, edge)
      next.push(edge.to)
    }
    frontier = next
  }
  return undefined
}

/** Each step takes the earliest of `vertices` that waits for no other. Those that a cycle holds back come last. */
export function topologicalOrder<Label>(vertices: readonly Vertex<Label>[]): Vertex<Label>[] {
  const positions = new Map(vertices.map((vertex, position) => [vertex, position]))
  const waits = new Map(vertices.map((vertex) => [vertex, vertex.incoming.length]))
  const positionOf = (vertex: Vertex<Label>): number => positions.get(vertex) ?? 0
  // The earliest is at the end.
  const ready = vertices.filter(({ incoming }) => incoming.length === 0).reverse()
  const order = new Set<Vertex<Label>>()
  for (let vertex = ready.pop(); vertex; vertex = ready.pop()) {
    order.add(vertex)
    for (const { to } of vertex.outgoing) {
      const left = (waits.get(to) ?? 0) - 1
      waits.set(to, left)
      if (left === 0) ready.splice(ready.findLastIndex((other) => positionOf(other) > positionOf(to)) + 1, 0, to)
    }
  }
  return [...new Set([...order, ...vertices])]
}

/** The shortest cycle in each group of vertices that all reach each other. */
export function shortestCycles<Label>(vertices: readonly Vertex<Label>[]): Edge<Label>[][] {
  const cycles: Edge<Label>[][] = []
  for (const remaining of stronglyConnected(vertices)) {
    let best: Edge<Label>[] | undefined
    for (const vertex of remaining) {
      best = shortestPath(vertex, vertex, (edge) => remaining.has(edge.to), best?.length) ?? best
      // No cycle through this vertex is shorter, so later searches can leave it out.
      remaining.delete(vertex)
    }
    if (best) cycles.push(best)
  }
  return cycles
}

/** Kosaraju's algorithm, without recursion, since a chain can be as long as the catalog. */
function stronglyConnected<Label>(vertices: readonly Vertex<Label>[]): Set<Vertex<Label>>[] {
  const unassigned = new Set<Vertex<Label>>()
  const finished: Vertex<Label>[] = []
  for (const root of vertices) {
    if (unassigned.has(root)) continue
    unassigned.add(root)
    const stack = [{ vertex: root, next: 0 }]
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const vertex = top.vertex.outgoing[top.next++]?.to
      if (vertex === undefined) {
        finished.push(top.vertex)
        stack.pop()
      } else if (!unassigned.has(vertex)) {
        unassigned.add(vertex)
        stack.push({ vertex, next: 0 })
      }
    }
  }

  const groups: Set<Vertex<Label>>[] = []
  for (const root of finished.reverse()) {
    if (!unassigned.delete(root)) continue
    const group = new Set([root])
    for (const vertex of group) for (const { from } of vertex.incoming) if (unassigned.delete(from)) group.add(from)
    groups.push(group)
  }
  return groups
}
