import { limitError } from '@pupcat/diagnostics'
import { type Layout, TrackedMap } from '@pupcat/loader'
import { type PHash, PRegexp, PureMemo } from '@pupcat/types'
import { DataFiles } from './backends/data-files.ts'
import { ConfigReader, type LayerSetup } from './config/reader.ts'
import { Decryptor, type EyamlOptions } from './eyaml/decryptor.ts'
import { HieraReads, type KeyedFile } from './inputs/hiera-reads.ts'
import { keyAnswers } from './inputs/key-answers.ts'
import { Strategies } from './merge/strategy.ts'
import { NodeHiera } from './node-hiera.ts'
import { LookupKey, type Segment, splitKey } from './search/key.ts'

export interface HieraOptions extends EyamlOptions {
  /** Puppet's setting: whether an unset variable in data, or a data file that holds no hash, stops a compile. */
  readonly strict: 'error' | 'warning' | 'off'
}

/** `facts.os.name` as a variable and the keys into it. A name with a syntax error has no root. */
interface VariablePath {
  readonly root: string | undefined
  readonly path: readonly Segment[]
}

/** What only some nodes use, such as their own data files, is forgotten after this many nodes that did not. */
const NODES_PER_GENERATION = 64
const MAX_REMEMBERED = 50_000

/** The Hiera of one environment: what all its nodes share. */
export class Hiera {
  readonly strict: boolean
  readonly ignoresUnset: boolean
  readonly strategies = new Strategies()
  readonly dataFiles: DataFiles
  readonly decryptor: Decryptor
  private readonly reader: ConfigReader
  private readonly layerSetups: TrackedMap<string, LayerSetup>
  private readonly moduleSetups: TrackedMap<string, LayerSetup>
  private readonly keys = new PureMemo(MAX_REMEMBERED, (text: string) => new LookupKey(text))
  private readonly variablePaths = new PureMemo(MAX_REMEMBERED, parseVariablePath)
  private readonly patterns = new PureMemo(MAX_REMEMBERED, compilePattern)
  private nodes = 0

  constructor(
    readonly layout: Layout,
    options: HieraOptions,
  ) {
    this.strict = options.strict === 'error'
    this.ignoresUnset = options.strict === 'off'
    this.dataFiles = new DataFiles(layout, this.strict)
    this.decryptor = new Decryptor(layout, options)
    this.reader = new ConfigReader(layout, this.strict)
    this.layerSetups = new TrackedMap(layout.tracker)
    this.moduleSetups = new TrackedMap(layout.tracker)
  }

  /** `overrides` is a layer of data above all the others, and `fallbacks` is one above only the modules'. */
  forNode(overrides?: PHash, fallbacks?: PHash, reads: HieraReads = new HieraReads()): NodeHiera {
    if (++this.nodes % NODES_PER_GENERATION === 0) {
      this.dataFiles.forgetUnused()
      this.decryptor.forgetUnused()
      this.moduleSetups.forgetUnused()
    }
    return new NodeHiera(this, overrides, fallbacks, reads)
  }

  /** What a data file has for the keys that a node asked for. See `keyAnswers`. */
  keyAnswers(file: KeyedFile, isAsked: (key: string) => boolean): string {
    return this.layout.tracker.untracked(() => keyAnswers(this.dataFiles, file, isAsked))
  }

  globalSetup(): LayerSetup {
    return this.layerSetups.get('global', () => this.reader.global())
  }

  environmentSetup(): LayerSetup {
    return this.layerSetups.get('environment', () => this.reader.environment())
  }

  moduleSetup(name: string): LayerSetup {
    return this.moduleSetups.get(name, () => this.reader.module(name))
  }

  key(text: string): LookupKey {
    return this.keys.get(text)
  }

  variablePath(expression: string): VariablePath {
    return this.variablePaths.get(expression)
  }

  pattern(source: string): PRegexp {
    return this.patterns.get(source)
  }

  /** Stops a chain of interpolations that never repeats a key, before it fills the stack. */
  checkDepth(depth: number): void {
    const { limits } = this.layout
    if (depth > limits.recursion) throw limitError(limits, 'recursion', 'Lookups are nested too deeply')
  }
}

function parseVariablePath(expression: string): VariablePath {
  const [root, ...path] = splitKey(expression) ?? []
  return { root: root?.toString(), path }
}

function compilePattern(source: string): PRegexp {
  const pattern = new PRegexp(source)
  pattern.validate()
  return pattern
}
