import { viewOfCatalog } from '@pupcat/catalog'
import { checkCatalog, RelationshipGraph, readConstraints } from '@pupcat/check'
import { DEFAULT_LIMITS, Source } from '@pupcat/diagnostics'
import { Evaluator } from '@pupcat/evaluator'
import { type Files, scratchFolder } from '@pupcat/harness'
import { Layout } from '@pupcat/loader'
import { PHash } from '@pupcat/types'

interface Setting {
  files?: Files
  kernel?: string
  /** The text of pupcat.yaml. */
  config?: string
}

export function compile(code: string, { files = {}, kernel = 'Linux' }: Setting = {}) {
  const directory = scratchFolder(files)
  const shared = { limits: DEFAULT_LIMITS, strict: 'error' } as const
  const layout = new Layout({
    name: 'production',
    directory,
    baseModulePath: [],
    allowRead: [],
    mapPath: [],
    cacheDirectory: null,
    ...shared,
  })
  const evaluator = new Evaluator(layout, {
    compat: 8,
    strictVariables: true,
    ruby: 'auto',
    allowExec: false,
    ...shared,
  })
  const facts = PHash.of({ kernel })
  const { catalog, error } = evaluator.compile({
    name: 'n',
    facts,
    trusted: new PHash(),
    serverFacts: new PHash(),
    code: new Source(null, code),
  })
  if (error) throw error
  return { catalog, context: { layout, facts, ruby: evaluator.codebase.ruby } }
}

export function problemsOf(code: string, setting: Setting = {}) {
  const { catalog, context } = compile(code, setting)
  const constraints = readConstraints(new Source('/repo/pupcat.yaml', setting.config ?? ''))
  return checkCatalog(new RelationshipGraph(viewOfCatalog(catalog)), { ...context, constraints })
}

export function messagesOf(code: string, setting: Setting = {}) {
  return problemsOf(code, setting).map((problem) => problem.message)
}

export function graphOf(code: string) {
  return new RelationshipGraph(viewOfCatalog(compile(code).catalog))
}
