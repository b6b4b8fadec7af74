import type { Image } from './image.ts'
import { ConsoleStdout, type Fd, File, OpenFile, WASI } from './wasi.lazy.ts'

/** All that the machine can reach. */
export interface Surroundings {
  mounts(): Fd[]
  now(): number
  random(): number
}

/** Answers one message from Ruby. */
export type Serve = (message: Buffer) => Uint8Array

type Export = (...args: number[]) => number

const REAL_TIME_CLOCK = 0

/**
 * One instance of CRuby. Ruby sends a message with the `eval` of its `js` extension, and takes one with `to_s`.
 * Those two imports carry only bytes here, and the extension's others do nothing: no JavaScript value is behind any.
 */
export class Machine {
  private readonly wasi: WASI
  private readonly instance: WebAssembly.Instance
  readonly memory: WebAssembly.Memory
  private readonly exports: Map<string, Export>
  private incoming: Uint8Array
  private serve: Serve | undefined
  private entry = 0
  private runMethod = 0

  constructor(
    module: WebAssembly.Module,
    private readonly surroundings: Surroundings,
    environment: string[] = [],
  ) {
    this.incoming = new Uint8Array()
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
    this.entry = image.entry
    this.runMethod = this.call('rb-intern', this.put(Buffer.from('run\0')), 4)
  }

  /** Has Ruby handle `request`, and `serve` every message that it sends meanwhile. `serve` may call this again. */
  run(request: Uint8Array, serve: Serve): void {
    this.incoming = request
    // The collector finds objects by unwinding the stack, and cannot unwind past the JavaScript frames of a nested call.
    const mustResumeCollector = this.isRunning && this.call('rb-gc-disable') === 0
    this.serving(serve, () => this.call('rb-funcallv-protect', this.entry, this.runMethod, 0, 0))
    if (mustResumeCollector) this.call('rb-gc-enable')
  }

  serving<Result>(serve: Serve, action: () => Result): Result {
    const outer = this.serve
    this.serve = serve
    const result = action()
    this.serve = outer
    return result
  }

  call(name: string, ...args: number[]): number {
    const exported = this.exports.get(name)
    if (!exported) throw new Error(`CRuby does not export ${name}`)
    return exported(...args) >>> 0
  }

  put(bytes: Uint8Array): number {
    const address = this.call('cabi_realloc', 0, 0, 4, bytes.length)
    new Uint8Array(this.memory.buffer).set(bytes, address)
    return address
  }

  private openFiles(): Fd[] {
    const discard = new ConsoleStdout(() => {})
    return [new OpenFile(new File([])), discard, discard, ...this.surroundings.mounts()]
  }

  private imports(module: WebAssembly.Module): WebAssembly.Imports {
    const channel = new Map<string, (...args: number[]) => void>([
      ['eval-js', (address, length, result) => this.receive(address, length, result)],
      ['js-value-to-string', (_handle, result) => this.deliver(result)],
    ])
    const extension: WebAssembly.ModuleImports = {}
    const handles: WebAssembly.ModuleImports = {}
    for (const { module: from, name } of WebAssembly.Module.imports(module)) {
      if (from === 'canonical_abi') handles[name] = (handle: number): number => handle
      else if (from === 'rb-js-abi-host') extension[name] = channel.get(shortName(name)) ?? ((): number => 0)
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

  private receive(address: number, length: number, result: number): void {
    this.incoming = this.serve?.(Buffer.from(this.memory.buffer, address, length)) ?? new Uint8Array()
    new Int32Array(this.memory.buffer, result, 2).fill(0)
  }

  private deliver(result: number): void {
    const address = this.put(this.incoming)
    new Int32Array(this.memory.buffer, result, 2).set([address, this.incoming.length])
  }
}

/** Imports and exports are named like `ruby-init: func(args: list<string>) -> ()`. */
function shortName(name: string): string {
  return name.replace(/:.*/, '')
}
