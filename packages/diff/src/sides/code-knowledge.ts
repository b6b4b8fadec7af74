import { isDeepStrictEqual } from 'node:util'
import {
  type Base,
  moduleRelations,
  moduleSources,
  previewFiles,
  type ReadSource,
  type TypeContext,
  typeContextOf,
} from '@pupcat/check'
import type { Compiler, NodeRecord } from '@pupcat/compiler'
import { unlessFaulty } from '@pupcat/diagnostics'
import { portablePath } from '@pupcat/fleet'
import { type Layout, shownPath } from '@pupcat/loader'
import { rubyInspect } from '@pupcat/types'
import { CodeEdits, SideCode } from '../causes/code-edits.ts'
import { NodeSide } from '../causes/node-side.ts'
import { Tracer } from '../causes/tracer.ts'
import { moduleRespeller } from '../compare/respell.ts'
import type { RunOnBase } from '../effects/edited-files.ts'
import { refreshFinder } from '../effects/module-types.ts'
import type { CodeKnowledge } from '../effects/node-effects.ts'
import type { ModuleTypes } from '../effects/refreshes.ts'
import type { CompiledSide } from './compile-side.ts'
import type { DiffSetup } from './diff-setup.ts'

/** What the two sides' code says about changes. It keeps what it reads for the next node. */
export class SidesCode {
  private readonly edits: CodeEdits
  private readonly responds: ModuleTypes['responds']

  constructor(
    private readonly setup: DiffSetup,
    private readonly from: Layout,
    private readonly to: Layout,
  ) {
    const side = (own: Layout, other: Layout): SideCode =>
      new SideCode(own, own === to, setup.modulesMoved ? moduleRespeller(own, other) : (path) => path)
    const showPath = (path: string, layout: Layout): string => portablePath(shownPath(layout, path), setup.to.root)
    this.edits = new CodeEdits(side(from, to), side(to, from), showPath)
    this.responds = refreshFinder(to)
  }

  isOf(from: Compiler, to: Compiler): boolean {
    return this.from === from.layout && this.to === to.layout
  }

  about(before: CompiledSide, after: CompiledSide): CodeKnowledge {
    const tracer = new Tracer(
      this.edits,
      new NodeSide(this.edits.before, before.catalog, before.record.reads),
      new NodeSide(this.edits.after, after.catalog, after.record.reads),
      this.onlyFilesDiffer(before, after),
    )
    return {
      readers: { before: readableSources(this.from), after: readableSources(this.to) },
      types: {
        responds: this.responds,
        relations: (view) =>
          after.compiler.withinTimeLimit(() => moduleRelations(view, typeContext(after), 'refreshes')),
      },
      trace: (shown, parts) => tracer.trace(shown, parts),
    }
  }

  private onlyFilesDiffer({ record: old }: CompiledSide, { record: now }: CompiledSide): boolean {
    const { from, to, modulesMoved, legacyFacts } = this.setup
    const hasSameSettings =
      !modulesMoved && from.evaluator.compat === to.evaluator.compat && legacyFacts.from === legacyFacts.to
    const usesOthers = [old, now].some(({ reads }) => reads.volatile?.has('exports') && to.collectExported)
    return (
      hasSameSettings &&
      isDeepStrictEqual(given(old), given(now)) &&
      !usesOthers &&
      old.config === now.config &&
      old.classifierAnswer === now.classifierAnswer
    )
  }
}

/** Each side has its own modules' files, lenses and relationships. */
export function runsOnBase(base: Base, sides: Readonly<Record<'before' | 'after', CompiledSide>>): RunOnBase {
  return (side, view, earlier) =>
    sides[side].compiler.withinTimeLimit(() => previewFiles(view, typeContext(sides[side]), base, earlier))
}

function typeContext({ compiler, record }: CompiledSide): TypeContext {
  return typeContextOf({ compiler, request: record.request })
}

/** What a fleet that each side declares for itself gives a node. */
function given({ request }: NodeRecord): unknown[] {
  const { classes, parameters, declare, hieraFallbacks } = request
  const values = [classes, parameters, declare?.parameters, hieraFallbacks].map((value) => rubyInspect(value ?? null))
  return [request.code?.text, declare?.title, ...values]
}

/** A file that is too large to read as text is left to the agent. Its bytes are still compared. */
function readableSources(layout: Layout): ReadSource {
  const read = moduleSources(layout)
  return (address) => unlessFaulty(() => read(address)) ?? 'remote'
}
