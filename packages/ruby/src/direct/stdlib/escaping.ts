import { decodeBytes, isAscii, PHash, type Value } from '@pupcat/types'
import { searchable } from '../core/regexp.ts'
import { decline } from '../runtime/decline.ts'
import { asArray, asString } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import { toText } from '../runtime/text.ts'
import { binaryString, bytesOf } from './bytes.ts'

const HTML_ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
}

export function percentEncode(text: string, unsafe: RegExp): string {
  return text.replace(unsafe, (run) => bytesOf(run).toString('hex').toUpperCase().replace(/../g, '%$&'))
}

export function percentDecode(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => decodeBytes(Buffer.from(run.replaceAll('%', ''), 'hex')))
}

export function formEncode(text: string): string {
  return percentEncode(text, /[^*\-.\w ]+/g).replaceAll(' ', '+')
}

export function encodeForm(frame: Frame, fields: Value): string {
  const pairs = fields instanceof PHash ? fields.entries() : asArray(fields).map(asArray)
  const field = (name: Value, value: Value): string =>
    value === null
      ? decline('a form field that is nil')
      : [name, value].map((part) => formEncode(toText(frame, part))).join('=')
  return pairs
    .map(([name = null, value = null]) =>
      (Array.isArray(value) ? value : [value]).map((item) => field(name, item)).join('&'),
    )
    .join('&')
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => HTML_ENTITIES[character] ?? character)
}

function unescapeHtml(text: string): string {
  const characters = new Map(Object.entries(HTML_ENTITIES).map(([character, entity]) => [entity, character]))
  return text.replace(
    /&(?:amp|lt|gt|quot|apos|#\w+);/g,
    (entity) => characters.get(entity) ?? decline('a rare HTML entity'),
  )
}

export function cgiFunctions(): Methods<Value> {
  return {
    plain: {
      escape: (_, text) => percentEncode(asString(text), /[^-.~\w ]+/g).replaceAll(' ', '+'),
      unescape: (_, text) => percentDecode(asString(text).replaceAll('+', ' ')),
      'unescapeHTML unescape_html': (_, text) => unescapeHtml(asString(text)),
      'escapeHTML escape_html h': (_, text) => escapeHtml(asString(text)),
    },
  }
}

export function erbUtilFunctions(): Methods<Value> {
  return {
    plain: {
      'url_encode u'(_, value) {
        const text = toText(this, value)
        return binaryString(this.world, Buffer.from(percentEncode(text, /[^-.~\w]+/g)), text)
      },
      'html_escape h'(_, value) {
        return escapeHtml(toText(this, value))
      },
    },
  }
}

function shellEscape(frame: Frame, value: Value): string {
  const text = searchable(toText(frame, value))
  return text === '' ? "''" : text.replace(/[^-\w.,:+/@\n]/gu, '\\$&').replaceAll('\n', "'\n'")
}

/** Ruby builds each word on an empty binary string, which becomes UTF-8 only if the word is not ASCII. */
function shellSplit(this: Frame, given: Value): string[] {
  const text = typeof given === 'string' ? given : decline('shell words that are no string')
  const part = /[^\t-\r \\'"]+|'[^']*'|"(?:[^"\\]|\\[^\n])*"|\\[^\n]/gu
  const word = new RegExp(`(?:${part.source})+`, 'gu')
  if (/[^\t-\r ]/.test(searchable(text).replace(part, ''))) decline('shell words that do not split')
  const unquote = (piece: string): string => {
    if (piece.startsWith('"')) return piece.slice(1, -1).replace(/\\([$`"\\])/g, '$1')
    return piece.startsWith("'") ? piece.slice(1, -1) : piece.replace(/^\\/, '')
  }
  const words = (text.match(word) ?? []).map((found) => found.replace(part, unquote))
  return words.map((found) => (isAscii(found) ? binaryString(this.world, bytesOf(found), text) : found))
}

function shellJoin(this: Frame, words: Value): string {
  return asArray(words)
    .map((word) => shellEscape(this, word))
    .join(' ')
}

export function shellwordsFunctions(): Methods<Value> {
  return {
    plain: {
      'escape shellescape'(_, value) {
        return shellEscape(this, value)
      },
      'join shelljoin'(_, words) {
        return shellJoin.call(this, words)
      },
      'split shellsplit shellwords'(_, text) {
        return shellSplit.call(this, text)
      },
    },
  }
}

export function stringShellMethods(): Methods<string> {
  return {
    plain: {
      shellescape(self) {
        return shellEscape(this, self)
      },
      shellsplit: shellSplit,
    },
  }
}

export function arrayShellMethods(): Methods<Value[]> {
  return { plain: { shelljoin: shellJoin } }
}
