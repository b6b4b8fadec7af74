import { existsSync, readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'

/** The files that scripts/ruby-assets.mjs makes. */
export type Asset = 'prism.wasm' | 'ruby.wasm' | 'ruby.image' | 'ruby.library'

const FROM_SOURCE = '../../../node_modules/.cache/pupcat-assets'

/** Assets lie beside the bundle or, when running from source, where the tests' configuration put them. */
export function readAsset(name: Asset): Buffer<ArrayBuffer> {
  const shipped = new URL(`${name}.gz`, import.meta.url)
  const bytes = readFileSync(existsSync(shipped) ? shipped : new URL(`${FROM_SOURCE}/${name}.gz`, import.meta.url))
  // A gzip file ends with its unpacked size. One chunk of that size saves joining thousands.
  return gunzipSync(bytes, { chunkSize: bytes.readUInt32LE(bytes.length - 4) + 1 })
}
