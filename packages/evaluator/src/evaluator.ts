import { limitError, PuppetError, type Source } from '@pupcat/diagnostics'
import type { Layout } from '@pupcat/loader'
import { NodeRuby, RestartNode } from '@pupcat/ruby'
import { deepCopy, PHash, type PType, type Value } from '@pupcat/types'
import { Codebase } from './codebase.ts'
import { Compilation } from './compilation.ts'
import { Signal } from './control.ts'
import { errorInPuppet, parseErrorInPuppet } from './error-in-puppet.ts'
import { Asked } from './inputs/asked.ts'
import { compileNode, startNode } from './phases.ts'
import type { EvaluatorOptions, NodeRequest, NodeResult } from './request.ts'
import { warnOfInvalidText } from './sending/invalid-text.ts'
import { reduceToPlainData } from './sending/plain-data.ts'
import { sendsRichData } from './settings/settings.ts'

/** Compiles any number of nodes of one environment, one at a time. */
export class Evaluator {
  readonly codebase: Codebase
  private running: Compilation | undefined = undefined

  constructor(layout: Layout, options: EvaluatorOptions) {
    this.codebase = new Codebase(layout, options, {
      resolveType: (text) => this.resolveType(text),
      running: () => this.running,
    })
  }

  resolveType(text: string): PType {
    const compilation = this.running ?? this.nodelessCompilation()
    return compilation.types.parse(text, compilation)
  }

  /** For resolving names outside any compile. It knows the definitions of `code` or the site manifest, and has run nothing. */
  nodelessCompilation(code?: Source): Compilation {
    const request = { name: '', facts: new PHash(), trusted: new PHash(), serverFacts: new PHash() }
    const compilation = new Compilation(
      this.codebase,
      this.codebase.site({ code }),
      request,
      new Map(),
      new NodeRuby(),
      new Asked(request.facts),
    )
    startNode(compilation)
    return compilation
  }

  /** Returns the user's mistakes, and never throws them. */
  compile(request: NodeRequest): NodeResult {
    const { codebase } = this
    const programResults = new Map<string, string>()
    const asked = new Asked(request.facts)
    const outer = this.running
    for (let ruby = new NodeRuby(); ; ruby = ruby.again()) {
      let compilation: Compilation | undefined
      try {
        compilation = new Compilation(codebase, codebase.site(request), ownCopy(request), programResults, ruby, asked)
        this.running = compilation
        asked.catalog = compilation.catalog
        const value = compileChecked(compilation)
        prepareToSend(compilation)
        return { ...record(compilation, asked), catalog: compilation.catalog, value, error: undefined }
      } catch (thrown) {
        if (thrown instanceof RestartNode) continue
        const error = this.explain(thrown, compilation)
        error.inPuppet ??= parseErrorInPuppet(error, request.name, codebase.layout.name)
        return { ...record(compilation, asked), catalog: undefined, error }
      } finally {
        this.running = outer
        if (compilation) codebase.ruby.endNode(compilation)
        codebase.layout.tracker.forgetNodeValues()
      }
    }
  }

  /** Gives an error the place and calls at which a compile was stopped from outside, as by a time limit. */
  explainInterruption(error: PuppetError): PuppetError {
    return this.explain(error, this.running)
  }

  private explain(thrown: unknown, compilation: Compilation | undefined): PuppetError {
    const error = this.asPuppetError(thrown)
    if (!compilation) return error
    const { place, frames, calls } = compilation.calls.originOf(thrown)
    error.place ??= place
    error.frames.push(...frames)
    error.inPuppet = errorInPuppet(error, calls, compilation.request.name)
    return error
  }

  private asPuppetError(thrown: unknown): PuppetError {
    if (thrown instanceof PuppetError) return thrown
    if (thrown instanceof Signal) return thrown.toError()
    const { limits } = this.codebase.options
    if (thrown instanceof RangeError && /call stack/.test(thrown.message)) {
      return new PuppetError('LIMIT', 'Calls or values are nested too deeply')
    }
    if (thrown instanceof RangeError && /Invalid (string|array) length|maximum size/.test(thrown.message)) {
      return limitError(limits, 'valueSize', 'A value is too large')
    }
    const error = new PuppetError('INTERNAL', `Internal error: ${thrown instanceof Error ? thrown.message : thrown}`, {
      hint: 'This is a fault in pupcat. Please report it, with the code at this place.',
    })
    error.cause = thrown
    return error
  }
}

/** Module Ruby may mutate what it is given, and a restart needs the request as it came. Facts are frozen to Ruby. */
function ownCopy(request: NodeRequest): NodeRequest {
  const { parameters, call } = request
  if (!parameters && !call) return request
  return {
    ...request,
    parameters: parameters && new PHash(Array.from(parameters.entries(), ([name, value]) => [name, deepCopy(value)])),
    call: call && { name: call.name, args: call.args.map(deepCopy) },
  }
}

function prepareToSend(compilation: Compilation): void {
  if (sendsRichData(compilation)) compilation.codebase.ruby.finishCatalog(compilation)
  else reduceToPlainData(compilation)
  warnOfInvalidText(compilation)
}

function record(compilation: Compilation | undefined, asked: Asked): Omit<NodeResult, 'catalog' | 'error'> {
  return {
    asked,
    logs: compilation?.logs ?? [],
    cruby: compilation?.cruby ?? [],
    profile: compilation?.profiler?.result(),
    coverage: compilation?.coverage,
    provenance: compilation?.provenance,
  }
}

/** Even an error may come of a change by Ruby that went unseen, so the check follows either outcome. */
function compileChecked(compilation: Compilation): Value {
  try {
    return compileNode(compilation)
  } finally {
    compilation.codebase.ruby.checkNode(compilation)
  }
}
