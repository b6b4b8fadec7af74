/** A catalog's classes or resources, and what ties them. It is plain data. */
export interface CatalogGraph {
  readonly version: 1
  readonly node: string
  /** References, such as `Class[Apache]`, in the catalog's order. */
  readonly vertices: readonly string[]
  readonly edges: readonly GraphEdge[]
  /** The vertex that the graph was cut around. */
  readonly focus?: string | undefined
}

export interface GraphEdge {
  readonly from: string
  readonly to: string
  /**
   * `declares`: `from` first included or declared `to`. `contains`: `to` is applied within `from`.
   * `before`, `notifies` and `autorequired` (by `to`) order `from` ahead of `to`.
   */
  readonly kind: 'declares' | 'contains' | 'before' | 'notifies' | 'autorequired'
}

export function isOrdering({ kind }: GraphEdge): boolean {
  return kind !== 'declares' && kind !== 'contains'
}
