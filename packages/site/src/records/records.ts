import { type Catalog, sourceRequestsOf } from '@pupcat/catalog'
import type { NodeRequest } from '@pupcat/evaluator'
import type { ConfigFile } from '../config/config.ts'
import type { Clock } from '../exported/settle.ts'
import type { NodeOptions } from '../nodes/options.ts'
import type { Settings } from '../settings/settings.ts'
import { Draft } from './draft.ts'
import { type PresentNode, Recall } from './recall.ts'
import { type Conditions, type Product, type Recalled, SERVED } from './record.ts'
import { RecordStore } from './store.ts'

/** What a task may add to a request, and still have the same compile as any other. */
const NEUTRAL_EXTRAS = ['now', 'seed', 'exported', 'observe']

/** What the records need of their site. */
export interface RecordedSite {
  readonly settings: Settings
  configFile(): ConfigFile | undefined
  present(options: NodeOptions): PresentNode
}

/** Keeps what each compile of a site depended on, and what came of it, so that a later run can skip the node. */
export class Records {
  private opened: RecordStore | undefined = undefined
  /** Set while `keeping`. A compile that can have no record leaves a gap. */
  private drafts: (Draft | undefined)[] | undefined = undefined

  constructor(private readonly site: RecordedSite) {}

  /** That of the latest compile, if it has a record. */
  get latestIdentity(): string | undefined {
    return this.drafts?.at(-1)?.identity
  }

  get isKeeping(): boolean {
    return this.drafts !== undefined
  }

  /** Stores a record of each compile that `work` does, even if it throws. */
  keeping<T>(work: () => T): T {
    const drafts: (Draft | undefined)[] = []
    this.drafts = drafts
    try {
      return work()
    } finally {
      this.drafts = undefined
      for (const draft of drafts) draft?.save()
    }
  }

  /** For the site to call as a compile starts. */
  begin(options: NodeOptions, extra: Partial<NodeRequest> = {}): Draft | undefined {
    if (!this.drafts) return undefined
    this.drafts.push(undefined)
    const isUsual = Object.keys(extra).every((name) => NEUTRAL_EXTRAS.includes(name))
    const key = isUsual ? this.store.keys.of(options) : undefined
    const draft = key === undefined ? undefined : new Draft(this.store, key)
    this.drafts[this.drafts.length - 1] = draft
    return draft
  }

  /** Adds to the record of the latest compile. It must follow from that compile's result and the product's name alone. */
  attach<T>({ name }: Product<T>, make: () => T): void {
    const draft = this.drafts?.at(-1)
    if (draft) draft.products[name] = make()
  }

  /** For a task that has written the latest catalog as JSON. */
  attachServed(catalog: Catalog): void {
    this.attach(SERVED, () => sourceRequestsOf(catalog))
  }

  noteCollected(collected: () => Conditions['collected']): void {
    const draft = this.drafts?.at(-1)
    if (draft) draft.collected = collected()
  }

  /** The records that hold for a node, newest first, whatever they collected. Any fault is left to its compile. */
  find(options: NodeOptions, { now, seed }: Clock): Recalled[] {
    try {
      const { store } = this
      const key = store.keys.of(options)
      const stored = key === undefined ? [] : store.read(key)
      if (key === undefined || stored.length === 0) return []
      const recall = new Recall(store, key, this.site.present(options))
      return stored
        .flatMap((record) => recall.open(record) ?? [])
        .filter(({ conditions }) => (conditions.now ?? now) === now && (conditions.seed ?? seed) === seed)
    } catch {
      return []
    }
  }

  flush(): void {
    this.opened?.flush()
  }

  private get store(): RecordStore {
    this.opened ??= new RecordStore(this.site.settings, this.site.configFile())
    return this.opened
  }
}
