import { PHash, type Value } from '@pupcat/types'
import { searchable } from '../../core/regexp.ts'
import { decline } from '../../runtime/decline.ts'
import { asOptions } from '../../runtime/expect.ts'
import type { Frame } from '../../runtime/frame.ts'
import type { Methods } from '../../runtime/method.ts'
import type { Definition } from '../../runtime/module.ts'
import { isTruthy, RubyObject } from '../../runtime/objects.ts'
import { toText } from '../../runtime/text.ts'
import { readFile } from '../file.ts'

/** Ruby refuses options that are not passed as keywords. */
function keywordsOf({ world }: Frame, options: Value): Value {
  return options === null ? new PHash() : options === world.keywords ? options : decline('options of CSV in a hash')
}

function asSeparator(value: Value): string {
  return typeof value === 'string' && /^[\t ,:;|]$/.test(value) ? value : decline('an unusual separator in CSV')
}

type LineWriter = (row: Value) => string

function lineWriter(frame: Frame, given: Value): LineWriter {
  const options = asOptions(keywordsOf(frame, given), 'col_sep', 'row_sep', 'force_quotes')
  const { col_sep: between = ',', row_sep: end = '\n', force_quotes: quotesAll = false } = options
  const separator = asSeparator(between)
  if (typeof end !== 'string' || Array.isArray(quotesAll)) return decline('these options of CSV')
  const field = (value: Value): string => {
    if (typeof value === 'object' && value !== null && (Array.isArray(value) || value instanceof RubyObject)) {
      decline('an object as a field of CSV')
    }
    const text = searchable(toText(frame, value))
    const isBare = value === null || !(text === '' || /["\r\n]/.test(text) || text.includes(separator))
    return isBare && !isTruthy(quotesAll) ? text : `"${text.replaceAll('"', '""')}"`
  }
  return (row) => (Array.isArray(row) ? row.map(field).join(separator) + end : decline('a row of CSV that is no array'))
}

function parse(frame: Frame, given: Value, options: Value): Value[][] {
  const { col_sep: between = ',', skip_blanks: skipsBlanks = false } = asOptions(
    keywordsOf(frame, options),
    'col_sep',
    'skip_blanks',
  )
  if (typeof given !== 'string' || between === ' ' || given.startsWith('\uFEFF')) return decline('unusual CSV')
  const text = searchable(given)
  const separator = asSeparator(between)
  const lineEnd = /\r\n|\n|\r/.exec(text)?.[0] ?? '\n'
  const field = new RegExp(`(?:"((?:[^"]|"")*)"|([^"\r\n${separator}]*))([${separator}]|${lineEnd}|$)`, 'y')
  const rows: Value[][] = []
  let row: Value[] = []
  while (field.lastIndex < text.length || row.length > 0) {
    const [, quoted, bare, end] = field.exec(text) ?? decline('CSV that does not parse')
    row.push(quoted?.replaceAll('""', '"') ?? (bare || null))
    if (end === separator) continue
    const isBlank = row.length === 1 && row[0] === null
    if (!isBlank || !isTruthy(skipsBlanks)) rows.push(isBlank ? [] : row)
    row = []
  }
  return rows
}

class CsvWriter extends RubyObject {
  text = ''

  constructor(readonly line: LineWriter) {
    super("csv's CSV")
  }
}

export function csvDefinition(): Definition {
  const methods: Methods<CsvWriter> = {
    plain: {
      '<< add_row puts'(self, row) {
        self.text += self.line(row)
        return self
      },
    },
  }
  const statics: Methods<Value> = {
    plain: {
      'generate_line/2'(_, row, options = null) {
        return lineWriter(this, options)(row)
      },
      'parse/2'(_, text, options = null) {
        return parse(this, text, options)
      },
      'parse_line/2'(_, text, options = null) {
        return parse(this, text, options)[0] ?? null
      },
      'read readlines/2'(_, path, options = null) {
        return parse(this, readFile(this.world, path), options)
      },
      'name to_s inspect': () => 'CSV',
    },
    withBlock: {
      'generate/1'(_, block, options = null) {
        const writer = new CsvWriter(lineWriter(this, options))
        block.yield1(writer)
        return writer.text
      },
    },
  }
  return { parent: 'Object', methods: [methods], statics: [statics] }
}

export function arrayCsvMethods(): Methods<Value> {
  return {
    plain: {
      'to_csv/1'(self, options = null) {
        return lineWriter(this, options)(self)
      },
    },
  }
}

export function stringCsvMethods(): Methods<Value> {
  return {
    plain: {
      'parse_csv/1'(self, options = null) {
        return parse(this, self, options)[0] ?? null
      },
    },
  }
}
