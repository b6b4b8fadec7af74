import type { FailOn } from '@pupcat/api'
import { Option } from 'commander'

export interface GateFlags {
  readonly check?: boolean
  readonly failOn?: FailOn
}

export function failOnOption(fallback: string): Option {
  const description = `'new' exits 1 only for what the change breaks, and else 0 (default: ${fallback})`
  return new Option('--fail-on <failures>', description).choices(['any', 'new'] satisfies FailOn[])
}
