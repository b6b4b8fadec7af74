// One of CRuby's WebAssembly files holds its standard library as data. Running it is the only way to get the files out.
import { ConsoleStdout, File, OpenFile, WASI } from '@bjorn3/browser_wasi_shim'

/** Leaves out the tools that no module loads, which are most of the bytes. */
const PRINT_LIBRARY = `
  Dir['/usr/local/lib/ruby/**/*'].sort.each do |path|
    is_tool = path.match?(%r{/(cache|bundler|rdoc|irb|reline|rubygems)/|/gems/(rbs|rss|test-unit|debug|minitest|rake|typeprof|net-imap)-})
    next if !File.file?(path) || (is_tool && !path.match?(%r{/rubygems/(version|requirement|deprecate).rb}))

    bytes = File.binread(path)
    $stdout.write("#{bytes.size} #{path}\n", bytes)
  end
  $stdout.flush`

/**
 * The archive that src/cruby/standard-library.ts reads.
 * @param {Uint8Array} wasm
 */
export function extractLibrary(wasm) {
  /** @type {Uint8Array[]} */
  const chunks = []
  const stdout = new ConsoleStdout((chunk) => chunks.push(chunk))
  const wasi = new WASI([], [], [new OpenFile(new File([])), stdout, new ConsoleStdout(() => {})], { debug: false })
  const module = new WebAssembly.Module(wasm)
  /** @type {WebAssembly.Imports} */
  const imports = { wasi_snapshot_preview1: wasi.wasiImport }
  for (const { module: from, name } of WebAssembly.Module.imports(module)) {
    imports[from] ??= {}
    imports[from][name] ??= (/** @type {number} */ handle) => handle
  }
  const { exports } = new WebAssembly.Instance(module, imports)
  const memory = /** @type {WebAssembly.Memory} */ (exports.memory)
  /** @type {(name: string, ...args: number[]) => number} */
  const call = (name, ...args) => {
    // An export's name may go on with its signature.
    const found = Object.entries(exports).find(([full]) => full.split(':')[0] === name)?.[1]
    if (typeof found !== 'function') throw new Error(`CRuby exports no function ${name}`)
    return found(...args)
  }
  /** @type {(bytes: Uint8Array) => [start: number, length: number]} */
  const put = (bytes) => {
    const start = call('cabi_realloc', 0, 0, 4, bytes.length)
    new Uint8Array(memory.buffer).set(bytes, start)
    return [start, bytes.length]
  }
  wasi.initialize({ exports: { memory, _initialize: () => call('_initialize') } })
  const words = ['ruby', '--disable-gems', '-e_=0'].map((word) => put(Buffer.from(`${word}\0`)))
  call('ruby-init', put(new Uint8Array(Int32Array.from(words.flat()).buffer))[0], words.length)
  call('rb-eval-string-protect', ...put(Buffer.from(`${PRINT_LIBRARY}\0`)))
  if (chunks.length === 0) throw new Error('CRuby printed no library')
  return Buffer.concat(chunks)
}
