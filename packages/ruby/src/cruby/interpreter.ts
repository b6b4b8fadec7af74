import type { Layout } from '@pupcat/loader'
import type { RubyCompilation } from '../host.ts'
import { Reaches } from '../routing/reaches.ts'
import { Crossing, SharedValues } from './crossing.ts'
import { FileLog, FileSystem } from './file-system.ts'
import { Machine } from './machine.ts'
import type { Snapshot } from './snapshot.ts'

/**
 * Gives each node a CRuby in which no module's code has run. The first node gets one that has just booted. Later ones
 * get a restored copy of its memory, into which only the standard libraries that earlier nodes used have been loaded.
 */
export class Interpreter {
  readonly files: FileSystem
  /** Whose clock and random numbers Ruby sees. */
  compilation: RubyCompilation | undefined
  private machine: Machine | undefined
  private snapshot: Snapshot | undefined
  private used: boolean
  private readonly newLibraries: Set<string>

  constructor(
    layout: Layout,
    private readonly module: WebAssembly.Module,
  ) {
    const reaches = new Reaches(layout)
    this.files = new FileSystem(layout, (path) => this.compilation?.ruby.state.noteCRubyCode(reaches.ofFile(path)))
    this.compilation = undefined
    this.machine = undefined
    this.snapshot = undefined
    this.used = false
    this.newLibraries = new Set()
  }

  /** Ends the use of the machine that the last call gave. */
  cleanMachine(): Machine {
    this.compilation = undefined
    const machine = this.snapshot ? this.restored(this.snapshot) : this.booted()
    if (this.used && (!this.snapshot || this.newLibraries.size > 0)) {
      const request = new Crossing(new SharedValues()).write(['preload', [...this.newLibraries]])
      machine.run(request, () => new Uint8Array())
      this.newLibraries.clear()
      this.snapshot = machine.snapshot()
    }
    this.used = true
    this.machine = machine
    this.files.log = new FileLog()
    return machine
  }

  noteLibrary(feature: string): void {
    this.newLibraries.add(feature)
  }

  /** For a machine that stopped in the middle of a call: restoring its memory would not repair its registers. */
  discardMachine(): void {
    this.machine = undefined
  }

  private booted(): Machine {
    const machine = this.newMachine()
    machine.boot()
    return machine
  }

  /** Memory cannot shrink, so a machine that has grown is replaced. */
  private restored(snapshot: Snapshot): Machine {
    const machine = this.machine?.memoryBytes === snapshot.size ? this.machine : this.newMachine()
    machine.restore(snapshot)
    return machine
  }

  private newMachine(): Machine {
    return new Machine(this.module, {
      mounts: () => this.files.mounts(),
      now: () => this.compilation?.now() ?? Date.now(),
      random: () => this.compilation?.random() ?? Math.random(),
    })
  }
}
