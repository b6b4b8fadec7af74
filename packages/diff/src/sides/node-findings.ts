import { viewOfCatalog } from '@pupcat/catalog'
import type { Outcome } from '@pupcat/compiler'
import { unlessFaulty } from '@pupcat/diagnostics'
import { portablePath } from '@pupcat/fleet'
import { Secrets } from '../compare/secrets.ts'
import type { Spelling } from '../gate/failed-node.ts'
import { newWarnings, type SideLog } from '../gate/new-warnings.ts'
import type { DiffFinding } from '../reports/findings.ts'
import type { CompiledSide } from './compile-side.ts'

/** A node's new warnings and its `work` for an upgrade, as a report may show them. */
export function nodeFindings(
  before: Outcome<CompiledSide>,
  after: Outcome<CompiledSide>,
  work: readonly DiffFinding[] | undefined,
  { root = '', respell }: Spelling,
): DiffFinding[] | undefined {
  const logs = work ? after.logs.filter(({ upgrade }) => !upgrade) : after.logs
  // An old side that stopped early has not given all its warnings.
  const warnings = before.value ? newWarnings(logOf(before, respell), { ...logOf(after), logs }) : []
  const findings = [...warnings, ...(work ?? [])]
  if (findings.length === 0) return undefined
  const [old, now = old] = [before, after].flatMap(({ value }) => (value ? viewOfCatalog(value.catalog) : []))
  const secrets = old && now && new Secrets(old, now)
  return findings.map(({ message, file, ...finding }) => ({
    ...finding,
    message: (secrets?.scrub(message) ?? message).replaceAll(`${root}/`, ''),
    file: file && portablePath(file, root),
  }))
}

function logOf({ logs, value }: Outcome<CompiledSide>, respell?: Spelling['respell']): SideLog {
  const lineText = (file: string, line: number): string | undefined =>
    unlessFaulty(() => value?.compiler.layout.files.text(file)?.split('\n', line)[line - 1])
  return { logs, lineText, respell }
}
