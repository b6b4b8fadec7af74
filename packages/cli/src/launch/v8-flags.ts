import { setFlagsFromString } from 'node:v8'

// A compile spreads its time over thousands of small functions, so optimising most of them costs more than it saves.
// Each flag here saves 5% or more of a fleet's processor time on its own.

/** CRuby's and Prism's functions are huge, and a run is over before optimising them would pay. */
const WEBASSEMBLY = ['--wasm-tiering-budget=400000000']
/** Specs always run on CRuby. Not optimising it at all saves a third of a small suite's time, and costs a large one none. */
const WEBASSEMBLY_FOR_SPECS = ['--no-wasm-tier-up', '--no-wasm-dynamic-tiering']
const NODE_20 = [
  '--interrupt-budget=300000',
  '--max-optimized-bytecode-size=3000',
  '--max-inlined-bytecode-size-cumulative=120',
]
const NODE_22_TO_26 = ['--invocation-count-for-maglev=2000', '--invocation-count-for-turbofan=30000']

/** V8 complains of a flag that it does not know, so a release that has not been tried gets none. */
export function v8Flags(v8Version: string, command?: string): string[] {
  const webAssembly = command === 'spec' ? WEBASSEMBLY_FOR_SPECS : WEBASSEMBLY
  const release = Number.parseInt(v8Version, 10)
  if (v8Version.startsWith('11.3.')) return [...webAssembly, ...NODE_20]
  return release >= 12 && release <= 14 ? [...webAssembly, ...NODE_22_TO_26] : []
}

/**
 * Fits V8 to a compile, for all threads of the process. It must come before any bundle is loaded, as V8 takes a code
 * cache only under the flags that made it.
 */
export function tuneV8(command?: string): void {
  for (const flag of v8Flags(process.versions.v8, command)) setFlagsFromString(flag)
}
