import { readAsset } from '../assets.ts'
import { Image } from './image.ts'
import { Machine, type Surroundings } from './machine.ts'
import { StandardLibrary } from './standard-library.ts'

/** CRuby's code, memory image and library. They never change, so all of an environment's machines share them. */
export class Installation {
  readonly library: StandardLibrary = new StandardLibrary(() => readAsset('ruby.library'))
  private readonly module: WebAssembly.Module = new WebAssembly.Module(readAsset('ruby.wasm'))
  private readonly image: Image = new Image(readAsset('ruby.image'))

  /** A machine in which no module's code has run: `used` again, unless its memory has grown, which cannot be undone. */
  cleanMachine(surroundings: Surroundings, used?: Machine): Machine {
    const machine = used?.memoryBytes === this.image.memoryBytes ? used : new Machine(this.module, surroundings)
    machine.restore(this.image)
    return machine
  }
}
