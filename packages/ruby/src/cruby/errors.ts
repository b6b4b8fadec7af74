import { basename } from 'node:path'
import { type Place, PuppetError, Source } from '@pupcat/diagnostics'
import type { Layout } from '@pupcat/loader'
import type { Value } from '@pupcat/types'
import { asList, asNumber, asOptionalText, asText } from './expect.ts'
import type { Session } from './session.ts'
import type { Subject } from './subject.ts'
import { WASIProcExit } from './wasi.lazy.ts'
import { MEMORY_LIMIT_BYTES } from './wasm-module.ts'

/** How to compile without running the Ruby that `subject` names. */
function wayOut(subject: Subject): string {
  if (subject.kind === 'resource type') {
    return 'Run `puppet generate types`, and keep its .resource_types folder in the environment: it is read in place of the Ruby.'
  }
  const what = subject.kind === 'function' ? 'the function' : 'the function that runs it'
  return `To compile without it, replace ${what} with a stub: under \`stubs\` in pupcat.yaml, or the \`stubs\` option of the API.`
}

/** An exception that Ruby raised and did not rescue. Its place in the Ruby file is a related place. */
export class RubyFailure extends PuppetError {
  /** The number under which Ruby keeps the exception, to raise it again if this passes back through Ruby. */
  readonly handle: number
  /** The lines of modules' files that were running, innermost first. */
  readonly trace: readonly { readonly file: string; readonly line: number }[]

  constructor(subject: Subject, [handle, kind, message, feature, trace, rubyClass]: Value[], session: Session) {
    super('RUBY_ERROR', asText(message))
    const { layout } = session.options
    this.handle = asNumber(handle)
    this.raisedClass = asOptionalText(rubyClass)
    this.trace = asList(trace)
      .map(asList)
      .map(([file, line]) => ({ file: asText(file), line: asNumber(line) }))
    const place = this.trace[0] && placeIn(layout, this.trace[0].file, this.trace[0].line)
    if (place) this.related.push({ label: 'raised here', place })
    const { missing } = session.interpreter.files.log
    if (kind === 'load') this.hint = loadHint(subject, asOptionalText(feature), layout)
    else if (kind === 'api')
      this.hint = `${subject} uses a part of Puppet's Ruby API that pupcat lacks. ${wayOut(subject)}`
    else if (missing !== undefined && this.message.includes(basename(missing)))
      this.hint = layout.files.outsideHint(missing)
  }
}

function placeIn(layout: Layout, file: string, line: number): Place | undefined {
  const text = layout.files.text(file)
  return text === undefined ? undefined : new Source(file, text).placeOfLine(line)
}

function loadHint(subject: Subject, feature: string | undefined, layout: Layout): string | undefined {
  if (feature === undefined) return undefined
  if (feature.startsWith('/')) return layout.files.outsideHint(feature)
  const found = layout.findRubyLibrary(feature)
  if (found)
    return `As on a Puppet server, modules' lib folders are not on Ruby's load path. Load ${found} with require_relative, or add them as puppet apply does: --module-libs, or \`module_libs: true\` in pupcat.yaml.`
  return `${subject} needs '${feature}', and only Ruby's standard library is here: no gems. ${wayOut(subject)}`
}

/** `attempt` continues the sentence: "run the program 'ls'". */
export function refusalError(subject: Subject, attempt: string): PuppetError {
  return new PuppetError('NOT_ALLOWED', `${subject} tried to ${attempt}, which a compile never does`, {
    hint: wayOut(subject),
  })
}

export function unsupportedError(subject: Subject, feature: string): PuppetError {
  return new PuppetError('UNSUPPORTED', `${subject} needs ${feature}, which pupcat's Ruby lacks`, {
    hint: wayOut(subject),
  })
}

export function writeError(subject: Subject, path: string): PuppetError {
  return refusalError(subject, `write to ${path}`)
}

/** For whatever stopped the machine in the middle of a call. */
export function crashError(subject: Subject, error: unknown, memoryBytes: number): unknown {
  const isTrap = error instanceof WebAssembly.RuntimeError || error instanceof RangeError
  if (!isTrap && !(error instanceof WASIProcExit)) return error
  if (memoryBytes > MEMORY_LIMIT_BYTES * 0.9) return memoryError(subject)
  return isTrap ? depthError(subject) : new PuppetError('RUBY_ERROR', `${subject} ended the Ruby interpreter`)
}

export function memoryError(subject: Subject): PuppetError {
  return new PuppetError('LIMIT', `${subject} used up Ruby's memory (the limit is ${MEMORY_LIMIT_BYTES / 2 ** 20} MB)`)
}

export function depthError(subject: Subject): PuppetError {
  return new PuppetError('LIMIT', `${subject} nests its calls too deeply for Ruby's stack`, {
    hint: 'Look for recursion that never ends.',
  })
}
