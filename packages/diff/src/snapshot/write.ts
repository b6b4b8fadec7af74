import { Deferred, Float, type InputValue, Reference, RichValue, Sensitive } from '@pupcat/compiler'
import { unicodeEscapes } from '@pupcat/diagnostics'
import { lazy } from '@pupcat/types'
import type { SnapshotResource } from './snapshot.ts'

export const INDENT = '  '

/** Characters that a reviewer cannot see, or that editors and git change. */
const hiddenPattern = lazy(() => /[^\P{Cc}\t]|[\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/u)
const BINARY_LINE = /.{1,76}/g

/** A resource's lines, each with its line end. */
export function writeResource({ type, title, containers, exported, parameters }: SnapshotResource): string {
  const body = [
    ...containers.map((ref) => `in ${quote(ref)}`),
    ...(exported ? ['exported'] : []),
    ...Object.entries(parameters).flatMap(([name, value]) =>
      prefixed(`${/^[\w:]+$/.test(name) ? name : quote(name)} => `, value),
    ),
  ]
  return `${[`${type}[${quote(title)}]`, ...indented(body)].join('\n')}\n`
}

/** A value starts on its first line, after whatever leads to it. */
function linesOf(value: InputValue): string[] {
  if (value === null || value === undefined) return ['undef']
  if (typeof value === 'string') return value.includes('\n') ? textLines(value) : [quote(value)]
  if (typeof value === 'number') return [Number.isSafeInteger(value) ? String(value) : floatText(value)]
  if (typeof value !== 'object') return [String(value)]
  if (value instanceof Float) return [floatText(value.value)]
  if (value instanceof Sensitive) return ['sensitive']
  if (value instanceof Reference) return [quote(String(value))]
  if (value instanceof Deferred) return prefixed(`deferred ${quote(value.name)} `, value.args)
  if (value instanceof RichValue) return prefixed(`rich ${quote(value.type)} `, value.value)
  if (value instanceof Uint8Array) {
    return ['binary', ...indented(Buffer.from(value).toString('base64').match(BINARY_LINE)?.map(barred) ?? [])]
  }
  if (Array.isArray(value)) return enclosed('[', value.flatMap(linesOf), ']')
  const entries: [InputValue, InputValue][] = value instanceof Map ? [...value] : Object.entries(value)
  return enclosed('{', entries.flatMap(entryLines), '}')
}

function entryLines([key, value]: [InputValue, InputValue]): string[] {
  if (typeof key === 'string') return prefixed(`${quote(key)} => `, value)
  return [...prefixed('key ', key), ...prefixed('=> ', value)]
}

function textLines(text: string): string[] {
  const isCrlf = !/(?<!\r)\n/.test(text)
  const lines = text.split(isCrlf ? '\r\n' : '\n')
  const isEnded = lines.at(-1) === ''
  if (isEnded) lines.pop()
  const body = lines.map((line) => (hiddenPattern().test(line) || line !== line.trimEnd() ? quote(line) : barred(line)))
  return [`text${isCrlf ? ' crlf' : ''}${isEnded ? '' : ' no-final-newline'}`, ...indented(body)]
}

function floatText(value: number): string {
  const text = Object.is(value, -0) ? '-0' : String(value)
  return /^-?\d+$/.test(text) ? `${text}.0` : text
}

function quote(text: string): string {
  const json = JSON.stringify(text)
  return hiddenPattern().test(json) ? json.replace(new RegExp(hiddenPattern(), 'gu'), unicodeEscapes) : json
}

function barred(line: string): string {
  return line === '' ? '|' : `| ${line}`
}

function prefixed(prefix: string, value: InputValue): string[] {
  const lines = linesOf(value)
  lines[0] = prefix + lines[0]
  return lines
}

function enclosed(open: string, lines: string[], close: string): string[] {
  return lines.length === 0 ? [open + close] : [open, ...indented(lines), close]
}

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => INDENT + line)
}
