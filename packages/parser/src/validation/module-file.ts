import type { PuppetError, Source } from '@pupcat/diagnostics'
import type * as Ast from '../ast.ts'
import { Findings } from '../findings.ts'
import { label } from './labels.ts'
import { isDefinition } from './values.ts'

/**
 * All that is wrong with a manifest because it lies in a module. `expectedNamespace` is the lower-case name that its
 * path stands for (`apache::mod` for apache/manifests/mod.pp), or null for a folder that may hold no definitions.
 */
export function moduleFileErrors(
  program: Ast.Program,
  source: Source,
  expectedNamespace: string | null,
): PuppetError[] {
  const findings = new Findings(source)
  const checkName = (node: Ast.Expression): void => {
    if (node.kind !== 'class' && node.kind !== 'define' && node.kind !== 'function' && node.kind !== 'plan') return
    // A plain prefix is all that Puppet asks for: `apache::modern` may stand in apache/manifests/mod.pp.
    if (expectedNamespace === null || !node.name.toLowerCase().startsWith(expectedNamespace)) {
      const hint =
        expectedNamespace === null ? undefined : `This file is for '${expectedNamespace}' and the names under it.`
      findings.error(
        node,
        `Unacceptable location. The name '${node.name}' is unacceptable in file '${source.file}'`,
        { hint },
        'BAD_MODULE',
      )
    }
    node.body.forEach(checkName)
  }
  for (const node of program.body) {
    if (!isDefinition(node) || node.kind === 'node') {
      const hint = "A module's manifest may hold only classes, defines, functions and type aliases."
      findings.error(
        node,
        `This ${label(node)} is unacceptable as a top level construct in this location`,
        { hint },
        'BAD_MODULE',
      )
    }
    checkName(node)
  }
  return findings.errors
}

/** Throws the first of `moduleFileErrors`. */
export function checkModuleFile(program: Ast.Program, source: Source, expectedNamespace: string | null): void {
  const [error] = moduleFileErrors(program, source, expectedNamespace)
  if (error) throw error
}
