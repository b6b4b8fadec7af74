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

/** The archive that src/cruby/standard-library.ts reads. */
export function extractLibrary(wasm) {
  const chunks = []
  const stdout = new ConsoleStdout((chunk) => chunks.push(chunk))
  const wasi = new WASI([], [], [new OpenFile(new File([])), stdout, new ConsoleStdout(() => {})], { debug: false })
  const module = new WebAssembly.Module(wasm)
  const imports = { wasi_snapshot_preview1: wasi.wasiImport }
  for (const { module: from, name } of WebAssembly.Module.imports(module)) {
    imports[from] ??= {}
    imports[from][name] ??= (handle) => handle
  }
  const instance = new WebAssembly.Instance(module, imports)
  const { exports } = instance
  const exported = (name) => Object.entries(exports).find(([full]) => full.startsWith(`${name}:`))[1]
  const put = (bytes) => {
    const start = exports.cabi_realloc(0, 0, 4, bytes.length)
    new Uint8Array(exports.memory.buffer).set(bytes, start)
    return [start, bytes.length]
  }
  wasi.initialize(instance)
  const words = ['ruby', '--disable-gems', '-e_=0'].map((word) => put(Buffer.from(`${word}\0`)))
  exported('ruby-init')(put(new Uint8Array(Int32Array.from(words.flat()).buffer))[0], words.length)
  exported('rb-eval-string-protect')(...put(Buffer.from(`${PRINT_LIBRARY}\0`)))
  if (chunks.length === 0) throw new Error('CRuby printed no library')
  return Buffer.concat(chunks)
}
