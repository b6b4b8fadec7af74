import type { Layout } from '@pupcat/loader'
import { RubyRandom } from '@pupcat/types'
import type { RubyCompilation } from '../host.ts'
import { Reaches } from '../routing/reaches.ts'
import { FileLog, FileSystem } from './file-system.ts'
import type { Installation } from './installation.ts'
import type { Machine, Surroundings } from './machine.ts'
import type { Precompiler } from './precompiler.ts'

/** Gives each node a CRuby in which no module's code has run. */
export class Interpreter {
  readonly files: FileSystem
  /** Whose clock and random numbers Ruby sees. */
  compilation: RubyCompilation | undefined = undefined
  private machine: Machine | undefined = undefined
  private generator: RubyRandom | undefined = undefined
  private readonly surroundings: Surroundings = {
    mounts: () => this.files.mounts(),
    now: () => this.compilation?.now() ?? Date.now(),
    random: () => this.systemRandom(),
  }

  constructor(
    layout: Layout,
    private readonly installation: Installation,
    readonly precompiler: Precompiler,
  ) {
    const reaches = new Reaches(layout)
    this.files = new FileSystem(
      layout,
      installation.library,
      () => this.compilation,
      (path) => this.compilation?.ruby.state.noteCRubyCode(reaches.ofFile(path)),
    )
  }

  /** Ends the use of the machine that the last call gave. */
  cleanMachine(): Machine {
    this.compilation = undefined
    this.generator = undefined
    this.files.log = new FileLog()
    this.machine = this.installation.cleanMachine(this.surroundings, this.machine)
    return this.machine
  }

  /** For a machine that stopped in the middle of a call: restoring its memory would not repair its registers. */
  discardMachine(): void {
    this.machine = undefined
  }

  /** CRuby draws on the system for its own purposes too, so this is apart from the node's numbers. */
  private systemRandom(): number {
    if (!this.compilation) return Math.random()
    this.generator ??= new RubyRandom(BigInt(this.compilation.randomSeed()) + 1n)
    return this.generator.float()
  }
}
