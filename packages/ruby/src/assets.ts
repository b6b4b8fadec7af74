import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { gunzipSync } from 'node:zlib'

/** Where each WebAssembly file comes from. scripts/ruby-assets.mjs puts compressed copies beside the bundle. */
const ORIGINS = {
  ruby: '@ruby/3.2-wasm-wasi/dist/ruby+stdlib.wasm',
  prism: '@ruby/prism/src/prism.wasm',
} as const

/** The packed file beside the bundle or, when running from source, the one in node_modules. */
export function readWasm(name: keyof typeof ORIGINS): Uint8Array<ArrayBuffer> {
  const packed = new URL(`${name}.wasm.gz`, import.meta.url)
  if (!existsSync(packed)) return readFileSync(createRequire(import.meta.url).resolve(ORIGINS[name]))
  const bytes = readFileSync(packed)
  // A gzip file ends with its unpacked size. One chunk of that size saves joining thousands.
  return gunzipSync(bytes, { chunkSize: bytes.readUInt32LE(bytes.length - 4) + 1 })
}
