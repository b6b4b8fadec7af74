// CRuby's WebAssembly file holds its whole installation as data. Tools that no module loads are two fifths of its
// compressed size, so their bytes are overwritten with zeros.
import { ConsoleStdout, File, OpenFile, WASI } from '@bjorn3/browser_wasi_shim'

const DATA_SECTION = 11
const PASSIVE_SEGMENT = 1

/** Prints the length and the bytes of each unwanted file. Small ones might also occur inside a file that stays. */
const PRINT_UNWANTED = `
  unwanted, kept = Dir['/usr/**/*'].select { File.file?(_1) }.partition do |path|
    path.match?(%r{/(cache|bundler|rdoc|irb|reline|rubygems)/|/gems/(rbs|rss|test-unit|debug|minitest|rake|typeprof|net-imap)-}) &&
      !path.match?(%r{/rubygems/(version|requirement|deprecate).rb})
  end
  (unwanted.map { File.binread(_1) } - kept.map { File.binread(_1) }).each do |bytes|
    $stdout.write([bytes.size].pack('V'), bytes) if bytes.size > 2000
  end
  $stdout.flush`

export function stripRuby(wasm) {
  const module = new WebAssembly.Module(wasm)
  const { memory, output } = runRuby(module, PRINT_UNWANTED)
  if (output.length === 0) throw new Error('CRuby listed no files to strip')
  let address = 0
  for (let at = 0; at < output.length; at += 4 + output.readUInt32LE(at)) {
    const content = output.subarray(at + 4, at + 4 + output.readUInt32LE(at))
    // Files of one folder lie together, so the search starts near the last.
    const near = memory.indexOf(content, Math.max(0, address - 200_000))
    address = near >= 0 ? near : memory.indexOf(content)
    if (address < 0) throw new Error("A file of CRuby's is not in its data")
    memory.fill(0, address, address + content.length)
  }
  return withData(wasm, memory)
}

/** Gives the memory as it was before the start, and what `code` printed. */
function runRuby(module, code) {
  const chunks = []
  const stdout = new ConsoleStdout((chunk) => chunks.push(chunk))
  const wasi = new WASI([], [], [new OpenFile(new File([])), stdout, new ConsoleStdout(() => {})], { debug: false })
  const imports = { wasi_snapshot_preview1: wasi.wasiImport }
  for (const { module: from, name } of WebAssembly.Module.imports(module)) {
    imports[from] ??= {}
    imports[from][name] ??= (handle) => handle
  }
  const instance = new WebAssembly.Instance(module, imports)
  const { exports } = instance
  const memory = Buffer.from(new Uint8Array(exports.memory.buffer))
  const exported = (name) => Object.entries(exports).find(([full]) => full.startsWith(`${name}:`))[1]
  const put = (bytes) => {
    const start = exports.cabi_realloc(0, 0, 4, bytes.length)
    new Uint8Array(exports.memory.buffer).set(bytes, start)
    return [start, bytes.length]
  }
  wasi.initialize(instance)
  const words = ['ruby', '--disable-gems', '-e_=0'].map((word) => put(Buffer.from(`${word}\0`)))
  exported('ruby-init')(put(new Uint8Array(Int32Array.from(words.flat()).buffer))[0], words.length)
  exported('rb-eval-string-protect')(...put(Buffer.from(`${code}\0`)))
  return { memory, output: Buffer.concat(chunks) }
}

/** A copy of `wasm` whose data segments hold what `memory` has at their addresses. */
function withData(wasm, memory) {
  const copy = Buffer.from(wasm)
  let at = 8
  const number = () => {
    let value = 0
    for (let scale = 1; at < copy.length; scale *= 128) {
      value += (copy[at] & 127) * scale
      if (copy[at++] < 128) return value
    }
    throw new Error("CRuby's WebAssembly file is not laid out as expected")
  }
  while (copy[at++] !== DATA_SECTION) {
    const size = number()
    at += size
  }
  number()
  for (let left = number(); left > 0; left--) {
    if (copy[at++] === PASSIVE_SEGMENT) {
      const size = number()
      at += size
      continue
    }
    // The others go on with: i32.const, the address, end, the size, the bytes.
    at += 1
    const address = number()
    at += 1
    const size = number()
    at += memory.copy(copy, at, address, address + size)
  }
  return copy
}
