import type { Layout } from '@pupcat/loader'
import type { RubyCompilation } from '../host.ts'
import { Reaches } from '../routing/reaches.ts'
import { FileLog, FileSystem } from './file-system.ts'
import type { Installation } from './installation.ts'
import type { Machine, Surroundings } from './machine.ts'

/** Gives each node a CRuby in which no module's code has run. */
export class Interpreter {
  readonly files: FileSystem
  /** Whose clock and random numbers Ruby sees. */
  compilation: RubyCompilation | undefined = undefined
  private machine: Machine | undefined = undefined
  private readonly surroundings: Surroundings = {
    mounts: () => this.files.mounts(),
    now: () => this.compilation?.now() ?? Date.now(),
    random: () => this.compilation?.random() ?? Math.random(),
  }

  constructor(
    layout: Layout,
    readonly installation: Installation,
  ) {
    const reaches = new Reaches(layout)
    this.files = new FileSystem(layout, installation.library, (path) =>
      this.compilation?.ruby.state.noteCRubyCode(reaches.ofFile(path)),
    )
  }

  /** Ends the use of the machine that the last call gave. */
  cleanMachine(): Machine {
    this.compilation = undefined
    this.files.log = new FileLog()
    this.machine = this.installation.cleanMachine(this.surroundings, this.machine)
    return this.machine
  }

  /** For a machine that stopped in the middle of a call: restoring its memory would not repair its registers. */
  discardMachine(): void {
    this.machine = undefined
  }
}
