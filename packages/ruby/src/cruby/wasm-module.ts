import { setFlagsFromString } from 'node:v8'

export const PAGE_BYTES = 65_536
/** The build writes this into CRuby's memory section. */
export const MEMORY_LIMIT_BYTES: number = 768 * 1024 * 1024
const LARGE_BUDGET = 400_000_000
const DEFAULT_BUDGET = 1_800_000

/**
 * V8 compiles a function when it is first called, and again with its optimiser once it has used up a budget. For CRuby's
 * huge functions that costs more than a short run takes, so the module gets a large one. It is our own file, so each
 * function can also wait to be validated. The flags are put back, since code caches depend on them.
 */
export function compileRuby(bytes: Uint8Array): WebAssembly.Module {
  setFlagsFromString(`--wasm-tiering-budget=${LARGE_BUDGET} --wasm-lazy-validation`)
  try {
    return new WebAssembly.Module(bytes)
  } finally {
    setFlagsFromString(`--wasm-tiering-budget=${DEFAULT_BUDGET} --no-wasm-lazy-validation`)
  }
}
