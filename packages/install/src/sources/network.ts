import { setTimeout as pause } from 'node:timers/promises'
import { throwIfAborted } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import type * as z from 'zod/mini'
import type { ModuleCache } from '../cache/module-cache.ts'

const PAUSES_MS = [250, 1000, 3000]
const LONGEST_PAUSE_MS = 30_000

/** A server gave no answer, or none that says anything about the module. */
export class Unavailable extends PuppetError {
  /** `unreachable` had no answer at all, `busy` may pass, and `refused` will not. */
  constructor(
    message: string,
    readonly kind: 'unreachable' | 'busy' | 'refused',
    readonly details: { readonly hint?: string | undefined; readonly pauseMs?: number | undefined } = {},
  ) {
    super('EXTERNAL', message, details)
  }
}

export interface NetworkOptions {
  readonly offline: boolean
  readonly signal: AbortSignal | undefined
  readonly warn: (message: string) => void
}

/** Decides when a server is asked, asked again, or stood in for by its last answer. */
export class Network {
  private readonly asked = new Map<string, Promise<unknown>>()
  /** Once one server has stayed silent through all its tries, the rest of a long list does not wait as well. */
  private seemsDown = false

  constructor(
    readonly cache: ModuleCache,
    readonly options: NetworkOptions,
  ) {}

  /** Does each piece of work once in a run, so that both sides of a diff get the same answer. */
  once<T>(key: string, work: () => Promise<T>): Promise<T> {
    if (!this.asked.has(key)) this.asked.set(key, work())
    return this.asked.get(key) as Promise<T>
  }

  /** Runs `attempt` until it works or the tries run out. With `hasFallback`, an unreachable server gets only one try. */
  async withRetries<T>(subject: string, attempt: () => Promise<T>, hasFallback = false): Promise<T> {
    const { offline, signal } = this.options
    if (offline) {
      throw new Unavailable(`${subject} is not in the cache`, 'refused', { hint: 'Run once without --offline.' })
    }
    for (let tries = 0; ; tries++) {
      try {
        throwIfAborted(signal)
        return await attempt()
      } catch (error) {
        throwIfAborted(signal)
        if (!(error instanceof Unavailable) || error.kind === 'refused') throw error
        const usual = PAUSES_MS[tries]
        if (error.kind === 'unreachable' && usual === undefined) this.seemsDown = true
        if (usual === undefined || (error.kind === 'unreachable' && (hasFallback || this.seemsDown))) throw error
        await pause(Math.min(error.details.pauseMs ?? usual, LONGEST_PAUSE_MS), undefined, { signal }).catch(() => {})
      }
    }
  }

  /**
   * Asks a server, and keeps the answer under `key`. A kept answer that `isFinal` is not asked for again. Any other
   * stands in when the server cannot be had.
   */
  ask<T>(question: Question<T>): Promise<T> {
    const { key, subject, schema, isFinal, send } = question
    return this.once(key, async () => {
      const kept = this.cache.recall(key, schema)
      if (kept !== undefined && (this.options.offline || isFinal(kept))) return kept
      try {
        return this.cache.remember(key, await this.withRetries(subject, send, kept !== undefined))
      } catch (error) {
        if (kept === undefined || !(error instanceof Unavailable)) throw error
        this.options.warn(`${subject} may be out of date, as the cache's last answer stands in. ${error.message}`)
        return kept
      }
    })
  }
}

interface Question<T> {
  readonly key: string
  readonly subject: string
  readonly schema: z.ZodMiniType<T>
  readonly isFinal: (kept: T) => boolean
  readonly send: () => Promise<T>
}
