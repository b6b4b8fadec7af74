import { posix } from 'node:path'
import { Directory, File, type Inode, PreopenDirectory } from '@bjorn3/browser_wasi_shim'
import { API_DIRECTORY, apiFiles } from './api-files.lazy.ts'
import { Image, MOUNTS, UNWRITTEN } from './image.ts'
import { Machine } from './machine.ts'
import { unpackFiles } from './standard-library.ts'

const ARGUMENTS = ['ruby', '-EUTF-8', '-W0', '--disable=gems,did_you_mean,error_highlight,syntax_suggest', '-e_=0']

/** A node's Ruby is thrown away whole, so most need never collect garbage. */
const COLLECTOR_SETTINGS = [
  'RUBY_GC_HEAP_INIT_SLOTS=200000',
  'RUBY_GC_MALLOC_LIMIT=33554432',
  'RUBY_GC_MALLOC_LIMIT_MAX=33554432',
  'RUBY_GC_OLDMALLOC_LIMIT=67108864',
]

const ROOM_BYTES = 240 * 1024 * 1024

/** Boots CRuby and gives its memory image. Only the build runs this. */
export function makeImage(wasm: Uint8Array, library: Buffer): Buffer {
  const api = [...apiFiles()].map(([path, text]) => [path, Buffer.from(text)] as const)
  const files = [...unpackFiles(library), ...api]
  const mounts = MOUNTS.map((mount) => new PreopenDirectory(mount, folderAt(mount, files)))
  // The same sources must give the same image.
  const surroundings = { mounts: () => mounts, now: () => 0, random: () => 0.5 }
  const machine = new Machine(new WebAssembly.Module(wasm), surroundings, COLLECTOR_SETTINGS)
  const text = (value: string): number[] => [machine.put(Buffer.from(`${value}\0`)), Buffer.byteLength(value) + 1]

  machine.call('_initialize')
  reserveRoom(machine)
  const pairs = Int32Array.from(ARGUMENTS.flatMap(text))
  machine.call('ruby-init', machine.put(new Uint8Array(pairs.buffer)), ARGUMENTS.length)
  const code = `begin; require 'js.so'; require '${API_DIRECTORY}/pupcat/image'; Pupcat::Frame::MAILBOX
    rescue Exception => error; error.full_message(highlight: false); end`
  const outcome = machine.call('rb-eval-string-protect', ...text(code))
  const { heap } = machine
  const result = heap.bytes.readUInt32LE(outcome)
  if (heap.kindOf(result) !== 'array') throw new Error(`CRuby could not start: ${heap.text(result)}`)
  return Image.fileOf(heap.bytes, result)
}

/** V8 collects its own garbage whenever a memory grows, so malloc gets its room in one step. Untouched, that costs nothing. */
function reserveRoom(machine: Machine): void {
  const address = machine.call('cabi_realloc', 0, 0, 4, ROOM_BYTES)
  new Uint8Array(machine.memory.buffer, address, ROOM_BYTES).fill(UNWRITTEN)
  machine.call('cabi_realloc', address, ROOM_BYTES, 4, 1)
}

function folderAt(mount: string, files: Iterable<readonly [string, Uint8Array]>): Map<string, Inode> {
  const root = new Map<string, Inode>()
  for (const [path, bytes] of files) {
    if (!path.startsWith(mount)) continue
    const names = posix.relative(mount, path).split('/')
    let folder = root
    for (const name of names.slice(0, -1)) {
      const known = folder.get(name)
      const inner = known instanceof Directory ? known : new Directory(new Map())
      folder.set(name, inner)
      folder = inner.contents
    }
    folder.set(names.at(-1) ?? '', new File(bytes, { readonly: true }))
  }
  return root
}
