import { encodeBytes } from '@pupcat/types'
import { readAsset } from '../../assets.ts'
import { Lowering } from './lower.ts'
import { getDecoder, parsePrism } from './prism.lazy.ts'
import { FileFacts, Scope } from './scope.ts'
import type { Body } from './tree.ts'

const BAD_FILE_DESCRIPTOR = 8

export interface SyntaxProblem {
  readonly line: number
  readonly message: string
}

/** Prism, as WebAssembly. It reads no files, so its system calls all fail. */
export class Parser {
  private readonly prism: WebAssembly.Instance['exports']
  private readonly lowering = new Lowering()

  constructor() {
    const module = new WebAssembly.Module(readAsset('prism.wasm'))
    const calls = WebAssembly.Module.imports(module).map(({ name }) => [
      name,
      (): number => (name === 'random_get' ? 0 : BAD_FILE_DESCRIPTOR),
    ])
    this.prism = new WebAssembly.Instance(module, { wasi_snapshot_preview1: Object.fromEntries(calls) }).exports
    ;(this.prism._initialize as () => void)()
    // Prism's own decoder takes a U+FEFF at the start of each literal for a byte-order mark, and drops it.
    const exact = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })
    getDecoder('utf-8', { fatal: true }).decode = (bytes: Uint8Array): string => exact.decode(bytes)
  }

  /** `outerNames` are the variables of a binding that the code runs in, innermost scope first. */
  parse(text: string, outerNames: readonly string[][]): Body {
    const locals = outerNames.flat().filter((name) => name !== '')
    const result = this.read(text, locals)
    const file = new FileFacts(/^(?:\s*#.*\n)*?\s*#.*frozen[-_]string[-_]literal: *true/i.test(text))
    const outer = outerNames.reduceRight<Scope | undefined>((parent, names) => Scope.of(file, parent, names), undefined)
    const scope = new Scope(file, outer)
    const [error] = result.errors
    if (error)
      return scope.finish({ kind: 'unsupported', line: error.location.startLine(), what: 'code that does not parse' })
    scope.declare(result.value.locals.filter((name: string) => !locals.includes(name)))
    const body = scope.finish(this.lowering.lower(result.value.statements, scope))
    if (file.stringChanges.areLikely) body.changesStrings = true
    return body
  }

  firstError(text: string): SyntaxProblem | undefined {
    const [error] = this.read(text, []).errors
    return error && { line: error.location.startLine(), message: error.message }
  }

  private read(text: string, locals: string[]): ReturnType<typeof parsePrism> {
    const scopes = locals.length > 0 ? [locals] : []
    return parsePrism(this.prism, encodeBytes(text), { version: '3.3', partial_script: true, scopes })
  }
}
