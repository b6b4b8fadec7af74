import { launch } from './launch.ts'
import { tuneV8 } from './v8-flags.ts'

interface Core {
  main(argv: readonly string[]): Promise<void>
  serveFleet(): Promise<void>
}

/** What dist/bin.cjs does. */
export async function startCommand(): Promise<void> {
  tuneV8(process.argv[2])
  await launch<Core>('command', (core) => core.main(process.argv.slice(2)))
  // All output is written, but to a Windows console. Left alone, V8 would first collect garbage for 20 ms.
  if (process.platform !== 'win32') process.exit()
}

/** What dist/worker.cjs does. */
export function startWorker(): Promise<void> {
  return launch<Core>('worker', (core) => core.serveFleet())
}
