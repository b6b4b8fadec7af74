import type { LogRecord } from '@pupcat/compiler'
import type { FleetExports } from '../exported/settle.ts'

const SHOWN_NODES = 5

/** The warning for a node that collects, where some others never compiled. */
export function missingExports({ failed }: FleetExports, node: string): LogRecord[] {
  const others = failed.filter((name) => name !== node)
  if (others.length === 0) return []
  const more = others.length > SHOWN_NODES ? ` and ${others.length - SHOWN_NODES} more` : ''
  const message = `Nothing is collected from nodes that fail to compile: ${others.slice(0, SHOWN_NODES).join(', ')}${more}`
  return [{ level: 'warning', message, node }]
}
