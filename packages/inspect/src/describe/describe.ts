import { CompileError, checkOptions, throwIfAborted, withCompileErrors } from '@pupcat/compiler'
import { didYouMean, PuppetError } from '@pupcat/diagnostics'
import type { Workspace } from '@pupcat/site'
import * as z from 'zod/mini'
import { DESCRIBED_KINDS, type DescribedKind, type Description } from './description.ts'
import { findDefinition, namesNear } from './find.ts'
import { HieraData } from './hiera-data.ts'
import { readManifest } from './manifests.ts'
import { describeModule } from './module.ts'
import { Reader } from './reader.ts'

export interface DescribeOptions {
  /** Only this meaning of the name. */
  readonly kind?: DescribedKind | undefined
}

export function describe(workspace: Workspace, name: string, options: DescribeOptions): Description {
  return ask(workspace, (reader) => {
    checkOptions(z.string().check(z.minLength(1)), name, "describe()'s name")
    const { kind } = checkOptions(z.strictObject({ kind: z.optional(z.enum(DESCRIBED_KINDS)) }), options, 'describe()')
    return describeName(reader, name, kind)
  })
}

/** Runs the body of a public method that needs no node. */
export function ask<T>({ site, signal }: Workspace, work: (reader: Reader) => T): T {
  throwIfAborted(signal)
  return withCompileErrors(() => {
    const reader = new Reader(site.compiler)
    try {
      return work(reader)
    } finally {
      reader.unloadPlugins()
      site.flush()
    }
  })
}

function describeName(reader: Reader, written: string, only: DescribedKind | undefined): Description {
  const name = written.replace(/^::/, '').toLowerCase()
  const hiera = new HieraData(reader)
  // A fault in the site manifest matters only if the name is nowhere else.
  const siteReader = new Reader(reader.compiler)
  const site = reader.layout.siteManifests().flatMap((path) => readManifest(siteReader, path, undefined))
  const matches = (only ? [only] : DESCRIBED_KINDS).flatMap((kind): Description['matches'] => {
    if (kind === 'module') {
      const module = reader.layout.module(name)
      return module ? [describeModule(reader, hiera, module)] : []
    }
    const found = findDefinition(reader, site, kind, name)
    return found ? [hiera.withDefaults(found)] : []
  })
  if (matches.length > 0) return { version: 1, name, matches, problems: reader.problems }

  const [problem] = [...reader.problems, ...siteReader.problems]
  if (problem) throw new CompileError(problem)
  throw unknownName(reader, written, only, [...site.map(({ described }) => described.name), ...namesNear(reader, name)])
}

export function unknownName(
  { layout }: Reader,
  name: string,
  kind: string | undefined,
  candidates: readonly string[],
): PuppetError {
  const message = kind ? `No ${kind.replace('-', ' ')} is named '${name}'` : `Nothing is named '${name}'`
  const others = candidates.filter((candidate) => candidate.toLowerCase() !== name.toLowerCase())
  const hint = didYouMean(name, others) ?? `The module path is ${layout.modulePath.join(':') || 'empty'}.`
  return layout.moduleProblem(name) ?? new PuppetError('UNKNOWN_NAME', message, { hint })
}
