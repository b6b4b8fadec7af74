import { mkdirSync, rmSync } from 'node:fs'
import { request as httpRequest } from 'node:http'
import { request as httpsRequest } from 'node:https'
import { join, resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { dataJson } from '@pupcat/catalog'
import {
  CompileError,
  checkNodeName,
  checkOptions,
  confined,
  indentJson,
  throwIfAborted,
  writeAtomically,
} from '@pupcat/compiler'
import { DEFAULT_LIMITS, PuppetError } from '@pupcat/diagnostics'
import { findFactsFile, nodesInFolder } from '@pupcat/facts'
import { PHash } from '@pupcat/types'
import * as z from 'zod/mini'
import { findConfig } from '../config/find-config.ts'
import { isPattern, namesLike } from '../nodes/patterns.ts'
import { type Connection, type PuppetDbOptions, puppetDbSchema, resolveConnection } from './connection.ts'
import { factsByNode, type Page } from './pages.ts'
import { type Post, post, type Reply } from './post.ts'
import { queryError, rowsOf } from './reply.ts'
import { pauseAfter } from './retry.ts'

export interface PullOptions {
  readonly puppetdb: PuppetDbOptions
  /** The repository. The default is the current folder. */
  readonly directory?: string | undefined
  /** The default is that of `pupcat.yaml`, or else `facts` in `directory`. */
  readonly factsDirectory?: string | undefined
  /** Only these nodes, each a name, a pattern with `*` or a `/regex/`. */
  readonly nodes?: readonly string[] | undefined
  /** Only the nodes whose facts came from this environment. */
  readonly environment?: string | undefined
  /** Remove the `.json` files of the nodes that were not pulled. */
  readonly prune?: boolean | undefined
  /** Nodes in each request. The default is 100. */
  readonly pageSize?: number | undefined
  readonly signal?: AbortSignal | undefined
}

export interface PullResult {
  readonly directory: string
  readonly pulled: string[]
  readonly removed: string[]
  /** One for each node that was refused or not found. They stop no other. */
  readonly errors: CompileError[]
}

const DEFAULT_PAGE_SIZE = 100

/** Writes `NODE.json` for each active node of a PuppetDB. Each file ends up whole or unchanged. */
export async function pullFacts(options: PullOptions): Promise<PullResult> {
  try {
    checkPullOptions(options)
    return await pull(options, resolveConnection(options.puppetdb), factsFolder(options))
  } catch (error) {
    throw CompileError.from(error)
  }
}

async function pull(options: PullOptions, connection: Connection, directory: string): Promise<PullResult> {
  const result: PullResult = { directory, pulled: [], removed: [], errors: [] }
  const seen = new Set<string>()
  const read = (page: Page): Promise<PHash[]> => readPage(connection, options, page)
  for await (const [node, facts] of factsByNode(read, options.pageSize ?? DEFAULT_PAGE_SIZE, connection)) {
    if (options.nodes?.some(isPattern) && options.nodes.every((name) => namesLike(name, [node]).length === 0)) continue
    seen.add(node)
    save(node, facts, result)
  }
  for (const node of new Set(
    options.nodes?.filter((name) => (isPattern(name) ? namesLike(name, [...seen]).length === 0 : !seen.has(name))),
  )) {
    result.errors.push(new CompileError({ code: 'EXTERNAL', message: `PuppetDB has no facts for ${node}` }, { node }))
  }
  if (seen.size === 0 && !options.nodes) throw queryError(connection, 'it has no facts of any such node')
  if (options.prune && result.errors.length === 0) prune(seen, result)
  return result
}

async function readPage(connection: Connection, options: PullOptions, page: Page): Promise<PHash[]> {
  const { nodes, environment, signal } = options
  const tests = [
    // PuppetDB's regexes are not Ruby's, so patterns are matched here.
    ...(nodes && !nodes.some(isPattern) ? [['in', 'certname', ['array', nodes]]] : []),
    ...(environment === undefined ? [] : [['=', 'environment', environment]]),
  ]
  const query = ['from', 'inventory', ...(tests.length > 0 ? [['and', ...tests]] : [])]
  const body = JSON.stringify({ query, order_by: [{ field: 'certname' }], ...page })
  const reply = await ask({ connection, body, maxBytes: DEFAULT_LIMITS.fileBytes }, signal)
  if (!('fault' in reply && reply.fault === 'TOO_LARGE')) return rowsOf(reply, connection, DEFAULT_LIMITS)
  throw queryError(connection, 'a page is too large', 'Lower --page-size.')
}

async function ask(request: Post, signal: AbortSignal | undefined): Promise<Reply> {
  const send = request.connection.url.startsWith('https:') ? httpsRequest : httpRequest
  for (let retries = 0; ; retries++) {
    const reply = await post(send, request, signal)
    throwIfAborted(signal)
    const pause = pauseAfter(reply, retries, request.connection)
    if (pause === undefined) return reply
    await sleep(pause, undefined, { signal }).catch(() => throwIfAborted(signal))
  }
}

function save(node: string, facts: PHash, { directory, pulled, errors }: PullResult): void {
  try {
    checkNodeName(node)
    if (node.startsWith('.')) throw new PuppetError('BAD_FACTS', `The facts file of ${node} would be hidden`)
    const path = join(directory, `${node}.json`)
    const existing = findFactsFile(directory, node) ?? path
    if (existing !== path) throw new PuppetError('BAD_FACTS', `${node} has ${existing} already`, { hint: 'Remove it.' })
    mkdirSync(directory, { recursive: true })
    // No timestamp, so that a file changes only when a fact does.
    writeAtomically(path, `${indentJson(dataJson(PHash.of({ name: node, values: facts })))}\n`)
    pulled.push(node)
  } catch (error) {
    errors.push(CompileError.from(error, node))
  }
}

function prune(kept: ReadonlySet<string>, { directory, removed }: PullResult): void {
  for (const node of nodesInFolder(directory)) {
    const path = findFactsFile(directory, node)
    if (kept.has(node) || !path?.endsWith('.json')) continue
    rmSync(path)
    removed.push(node)
  }
}

function factsFolder({ directory = '.', factsDirectory }: PullOptions): string {
  const root = resolve(directory)
  if (factsDirectory !== undefined) return confined(resolve(factsDirectory), root, [])
  const config = findConfig(root, undefined)
  const written = config?.data.paths?.facts
  return config && written ? config.path(written, ['paths', 'facts']) : confined(join(root, 'facts'), root, [])
}

function checkPullOptions(options: PullOptions): void {
  const text = z.string().check(z.minLength(1))
  const schema = z
    .strictObject({
      puppetdb: puppetDbSchema(),
      directory: z.optional(text),
      factsDirectory: z.optional(text),
      nodes: z.optional(z.array(text).check(z.minLength(1))),
      environment: z.optional(text),
      prune: z.optional(z.boolean()),
      pageSize: z.optional(z.int().check(z.minimum(1))),
      signal: z.optional(z.instanceof(AbortSignal, { error: 'must be an AbortSignal' })),
    })
    .check(z.refine((given) => !(given.prune && given.nodes), "may have 'prune' or 'nodes', not both"))
  checkOptions(schema, options, 'pullFacts()')
}
