import { Heap, type Word } from './heap.ts'
import type { Image } from './image.ts'
import { ConsoleStdout, type Fd, File, OpenFile, WASI } from './wasi.lazy.ts'

/** All that the machine can reach. */
export interface Surroundings {
  mounts(): Fd[]
  now(): number
  random(): number
}

/** Answers one message from Ruby. The first of a call is nil, and its answer is the command. */
export type Serve = (message: Word, withChanges: boolean) => Uint8Array

type Export = (...args: number[]) => number

const REAL_TIME_CLOCK = 0

/** The places in Pupcat::Frame::MAILBOX. */
const [FRAME_CLASS, LENT, MESSAGE, WITH_CHANGES] = [0, 1, 2, 3]

/**
 * One instance of CRuby. Ruby exchanges a message with the `to_s` of its `js` extension. That import carries only bytes
 * here, and the extension's others do nothing: no JavaScript value is behind any.
 */
export class Machine {
  private readonly wasi: WASI
  private readonly instance: WebAssembly.Instance
  readonly memory: WebAssembly.Memory
  private readonly exports: Map<string, Export>
  private serve: Serve | undefined
  private mailbox: Word = 0
  private view: Heap | undefined = undefined
  private readonly methods: Map<string, number> = new Map()

  constructor(
    module: WebAssembly.Module,
    private readonly surroundings: Surroundings,
    environment: string[] = [],
  ) {
    this.serve = undefined
    this.wasi = new WASI([], environment, this.openFiles(), { debug: false })
    this.instance = new WebAssembly.Instance(module, this.imports(module))
    this.exports = new Map(
      Object.entries(this.instance.exports).map(([name, item]) => [shortName(name), item as Export]),
    )
    this.memory = this.instance.exports.memory as WebAssembly.Memory
    this.wasi.inst = { exports: { memory: this.memory } }
  }

  get memoryBytes(): number {
    return this.memory.buffer.byteLength
  }

  get isRunning(): boolean {
    return this.serve !== undefined
  }

  restore(image: Image): void {
    image.restore(this.memory)
    this.wasi.fds = this.openFiles()
    this.mailbox = image.mailbox
    this.methods.clear()
  }

  get heap(): Heap {
    // Growing the memory empties every view of it.
    if (!this.view?.bytes.length) this.view = new Heap(this.memory.buffer)
    return this.view
  }

  /** The array in which Ruby holds the loans. */
  get lent(): Word {
    return this.heap.item(this.mailbox, LENT)
  }

  /** Has Ruby run a command, and `serve` every message that it sends meanwhile. `serve` may call this again. */
  run(serve: Serve): void {
    const outer = this.serve
    this.serve = serve
    this.invoke('run', [], outer !== undefined)
    this.serve = outer
  }

  /** Calls a class method of Pupcat::Frame. */
  send(method: 'describe' | 'pin' | 'end_loans', args: readonly Word[]): Word {
    return this.invoke(method, args, true)
  }

  call(name: string, ...args: number[]): number {
    const exported = this.exports.get(name)
    if (!exported) throw new Error(`CRuby does not export ${name}`)
    return exported(...args) >>> 0
  }

  put(bytes: Uint8Array): number {
    const address = this.call('cabi_realloc', 0, 0, 4, bytes.length)
    this.heap.bytes.set(bytes, address)
    return address
  }

  /** The collector finds objects by unwinding the stack, and cannot unwind past the JavaScript frames of a nested call. */
  private invoke(method: string, args: readonly Word[], pausesCollector: boolean): Word {
    const mustResumeCollector = pausesCollector && this.call('rb-gc-disable') === 0
    const list = args.length === 0 ? 0 : this.put(new Uint8Array(Uint32Array.from(args).buffer))
    const receiver = this.heap.item(this.mailbox, FRAME_CLASS)
    const outcome = this.call('rb-funcallv-protect', receiver, this.methodId(method), list, args.length)
    const result = this.heap.bytes.readUInt32LE(outcome)
    if (mustResumeCollector) this.call('rb-gc-enable')
    return result
  }

  private methodId(name: string): number {
    const id = this.methods.get(name) ?? this.call('rb-intern', this.put(Buffer.from(`${name}\0`)), name.length + 1)
    this.methods.set(name, id)
    return id
  }

  private openFiles(): Fd[] {
    const discard = new ConsoleStdout(() => {})
    return [new OpenFile(new File([])), discard, discard, ...this.surroundings.mounts()]
  }

  private imports(module: WebAssembly.Module): WebAssembly.Imports {
    const exchange = (_handle: number, result: number): void => this.exchange(result)
    const extension: WebAssembly.ModuleImports = {}
    const handles: WebAssembly.ModuleImports = {}
    for (const { module: from, name } of WebAssembly.Module.imports(module)) {
      if (from === 'canonical_abi') handles[name] = (handle: number): number => handle
      else if (from === 'rb-js-abi-host')
        extension[name] = shortName(name) === 'js-value-to-string' ? exchange : (): number => 0
    }
    return { wasi_snapshot_preview1: this.systemCalls(), 'rb-js-abi-host': extension, canonical_abi: handles }
  }

  /** The node's clock and random numbers stand in for the system's, so that a compile can be repeated. */
  private systemCalls(): WebAssembly.ModuleImports {
    return {
      ...this.wasi.wasiImport,
      clock_time_get: (clock: number, _precision: bigint, result: number): number => {
        const milliseconds = clock === REAL_TIME_CLOCK ? this.surroundings.now() : performance.now()
        new DataView(this.memory.buffer).setBigUint64(result, BigInt(Math.round(milliseconds * 1000)) * 1000n, true)
        return 0
      },
      random_get: (address: number, length: number): number => {
        const bytes = new Uint8Array(this.memory.buffer, address, length)
        for (let at = 0; at < length; at++) bytes[at] = this.surroundings.random() * 256
        return 0
      },
    }
  }

  private exchange(result: number): void {
    const { heap, mailbox } = this
    const withChanges = heap.kindOf(heap.item(mailbox, WITH_CHANGES)) === 'true'
    const answer = this.serve?.(heap.item(mailbox, MESSAGE), withChanges) ?? new Uint8Array()
    const address = this.put(answer)
    this.heap.bytes.writeUInt32LE(address, result)
    this.heap.bytes.writeUInt32LE(answer.length, result + 4)
  }
}

/** Imports and exports are named like `ruby-init: func(args: list<string>) -> ()`. */
function shortName(name: string): string {
  return name.replace(/:.*/, '')
}
