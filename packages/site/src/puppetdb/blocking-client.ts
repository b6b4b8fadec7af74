import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads'
import type { Limits } from '@pupcat/diagnostics'
import type { PHash } from '@pupcat/types'
import type { Connection } from './connection.ts'
import { type Post, post, type Reply } from './post.ts'
import { rowsOf } from './reply.ts'
import { pauseAfter } from './retry.ts'

/** How long the helper may take to start, on a busy machine. */
const GRACE_MS = 10_000
/** A node's own name is in each collector's query, so most answers are never asked for again. */
const KEPT_ANSWERS = 64

/** Answers each message on the port that comes with it, so that a late reply cannot pass for the next one's. */
const HELPER = `
  require('node:worker_threads').parentPort.on('message', async ({ request, port, done }) => {
    const { request: send } = require(request.connection.url.startsWith('https:') ? 'node:https' : 'node:http')
    port.postMessage(await (${post})(send, request).catch((error) => ({ fault: error.code ?? error.message })))
    Atomics.store(done, 0, 1)
    Atomics.notify(done, 0)
  })`

/** Queries PuppetDB for synchronous code: a helper thread does the request while this one waits. */
export class BlockingClient {
  private helper: Worker | undefined = undefined
  /** The most recently used last. */
  private readonly answers = new Map<string, Reply>()

  constructor(
    readonly connection: Connection,
    private readonly limits: Limits,
  ) {}

  /** `query` is the JSON of a PQL string or of an AST query. The caller may change the rows. */
  query(query: string): PHash[] {
    const { connection, limits, answers } = this
    const reply = answers.get(query) ?? this.ask({ connection, body: `{"query":${query}}`, maxBytes: limits.fileBytes })
    const rows = rowsOf(reply, connection, limits)
    answers.delete(query)
    answers.set(query, reply)
    const [oldest] = answers.keys()
    if (answers.size > KEPT_ANSWERS && oldest !== undefined) answers.delete(oldest)
    return rows
  }

  /** Ends the helper. The client stays usable. */
  close(): void {
    void this.helper?.terminate()
    this.helper = undefined
  }

  private ask(request: Post): Reply {
    for (let retries = 0; ; retries++) {
      const reply = this.wait(request)
      const pause = pauseAfter(reply, retries, request.connection)
      if (pause === undefined) return reply
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause)
    }
  }

  private wait(request: Post): Reply {
    const { port1, port2: port } = new MessageChannel()
    const done = new Int32Array(new SharedArrayBuffer(4))
    this.helper ??= this.start()
    this.helper.postMessage({ request, port, done }, [port])
    Atomics.wait(done, 0, 0, request.connection.seconds * 1000 + GRACE_MS)
    return takeReply(port1)
  }

  private start(): Worker {
    const helper = new Worker(HELPER, { eval: true, execArgv: [] })
    helper.unref()
    // The request that it died on has failed by now, with a timeout.
    return helper.on('error', () => this.close())
  }
}

function takeReply(port: MessagePort): Reply {
  const received = receiveMessageOnPort(port)
  port.close()
  return received?.message ?? { fault: 'TIMEOUT' }
}

export type QueryClient = Pick<BlockingClient, 'connection' | 'query'>
