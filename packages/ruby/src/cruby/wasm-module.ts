import { setFlagsFromString } from 'node:v8'
import { readWasm } from '../assets.ts'

export const PAGE_BYTES = 65_536
export const MEMORY_LIMIT_BYTES: number = 768 * 1024 * 1024
const MEMORY_SECTION = 5
const LARGEST_BUDGET = 2 ** 31 - 1
const DEFAULT_BUDGET = 1_800_000

/** CRuby, with a maximum written into its memory section, where it declares none. V8 compiles its functions lazily. */
export function compileRuby(): WebAssembly.Module {
  const bytes = readWasm('ruby')
  let start = 8
  let size = readNumber(bytes, start + 1)
  while (bytes[start] !== MEMORY_SECTION) {
    start = size.end + size.value
    size = readNumber(bytes, start + 1)
  }
  const minimum = readNumber(bytes, size.end + 2).value
  const [oneMemory, hasMaximum] = [1, 1]
  const body = [oneMemory, hasMaximum, ...writeNumber(minimum), ...writeNumber(MEMORY_LIMIT_BYTES / PAGE_BYTES)]
  const section = Uint8Array.of(MEMORY_SECTION, body.length, ...body)
  return compileForShortRuns(Buffer.concat([bytes.subarray(0, start), section, bytes.subarray(size.end + size.value)]))
}

/**
 * V8 recompiles a function with its optimiser once that has used up a budget. For CRuby's huge functions this costs
 * more than a short run takes, so the module gets a large one. The flag is put back, since code caches depend on it.
 */
function compileForShortRuns(bytes: Uint8Array): WebAssembly.Module {
  setFlagsFromString(`--wasm-tiering-budget=${LARGEST_BUDGET}`)
  try {
    return new WebAssembly.Module(bytes)
  } finally {
    setFlagsFromString(`--wasm-tiering-budget=${DEFAULT_BUDGET}`)
  }
}

/** WebAssembly writes numbers as LEB128. */
function readNumber(bytes: Uint8Array, start: number): { value: number; end: number } {
  let value = 0
  for (let at = start; at < bytes.length; at++) {
    const byte = bytes[at] ?? 0
    value += (byte & 127) * 128 ** (at - start)
    if (byte < 128) return { value, end: at + 1 }
  }
  throw new Error('The WebAssembly file of CRuby is damaged')
}

function writeNumber(value: number): number[] {
  return value < 128 ? [value] : [128 | (value & 127), ...writeNumber(value >> 7)]
}
