import { PHash } from '@pupcat/types'
import type { Connection } from './connection.ts'
import { queryError } from './reply.ts'

export interface Page {
  readonly offset: number
  readonly limit: number
}

/** Beyond those that it takes to go back to the start, for nodes that arrive in front of the page. */
const SPARE_PAGES = 2

/**
 * Each node's facts, once, from pages in the order of certnames. No node that stays active is missed.
 *
 * A node that expires moves all later ones forward, and PuppetDB refuses `certname > last`. So each page starts at the
 * last certname of the one before. If it starts with an unknown one instead, there may be a gap, and we go back.
 */
export async function* factsByNode(
  read: (page: Page) => Promise<PHash[]>,
  pageSize: number,
  connection: Connection,
): AsyncGenerator<[node: string, facts: PHash]> {
  const limit = Math.max(pageSize, 2)
  const step = limit - 1
  const seen = new Set<string>()
  let [offset, usefulPages, idlePages] = [0, 0, 0]
  while (idlePages <= 2 * usefulPages + SPARE_PAGES) {
    const rows = (await read({ offset, limit })).map((row) => entryOf(row, connection))
    const first = rows[0]?.[0]
    idlePages++
    if (offset > 0 && (first === undefined || !seen.has(first))) {
      offset -= step
      continue
    }
    const fresh = new Map(rows.filter(([node]) => !seen.has(node)))
    for (const node of fresh.keys()) seen.add(node)
    yield* fresh
    if (rows.length < limit) return
    if (fresh.size > 0) [usefulPages, idlePages] = [usefulPages + 1, 0]
    offset += step
  }
  throw queryError(connection, 'its pages do not follow each other')
}

function entryOf(row: PHash, connection: Connection): [node: string, facts: PHash] {
  const [node, facts] = [row.get('certname'), row.get('facts')]
  if (typeof node === 'string' && facts instanceof PHash) return [node, facts]
  throw queryError(connection, 'a row has no facts')
}
