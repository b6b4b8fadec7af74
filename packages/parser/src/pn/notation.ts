/** Puppet's S-expression notation: literals, lists, maps and calls. */
export type Pn = null | boolean | string | PnNumber | readonly Pn[] | PnMap | PnCall

/** Kept as Ruby writes it, since `1.0` is not `1` and integers have 64 bits. */
interface PnNumber {
  readonly digits: string
}

interface PnMap {
  readonly entries: readonly (readonly [string, Pn])[]
}

interface PnCall {
  readonly name: string
  readonly args: readonly Pn[]
}

export function call(name: string, ...args: Pn[]): Pn {
  return { name, args }
}

/** Leaves out the entries whose value is undefined. */
export function map(entries: Record<string, Pn | undefined>): Pn {
  return { entries: Object.entries(entries).filter((entry): entry is [string, Pn] => entry[1] !== undefined) }
}

export function float(value: number): Pn {
  const size = Math.abs(value)
  const [mantissa = '', exponent] = (
    size === 0 || (size >= 1e-4 && size < 1e16) ? String(size) : size.toExponential()
  ).split('e')
  const sign = value < 0 || Object.is(value, -0) ? '-' : ''
  const power = exponent === undefined ? '' : `e${exponent.charAt(0)}${exponent.slice(1).padStart(2, '0')}`
  return { digits: `${sign}${mantissa}${mantissa.includes('.') ? '' : '.0'}${power}` }
}

const ESCAPES: Readonly<Record<string, string>> = { '\t': '\\t', '\n': '\\n', '\r': '\\r', '"': '\\"', '\\': '\\\\' }

function quote(text: string): string {
  const escaped = text.replace(
    /["\\]|[^ -\uffff]/g,
    (character) => ESCAPES[character] ?? `\\o${character.charCodeAt(0).toString(8).padStart(3, '0')}`,
  )
  return `"${escaped}"`
}

/** `indent` is that of the line on which `pn` starts, or null to write one line. */
export function formatPn(pn: Pn, indent: string | null): string {
  if (pn === null) return 'nil'
  if (typeof pn !== 'object') return typeof pn === 'string' ? quote(pn) : String(pn)
  if ('digits' in pn) return pn.digits
  const inner = indent === null ? null : `${indent}  `
  const separator = inner === null ? ' ' : `\n${inner}`
  if ('name' in pn) return `(${[pn.name, ...pn.args.map((arg) => formatPn(arg, inner))].join(separator)})`
  const isMap = !isList(pn)
  const parts = isMap
    ? pn.entries.map(([key, value]) => `:${key} ${formatPn(value, inner)}`)
    : pn.map((item) => formatPn(item, inner))
  const body = (inner !== null && parts.length > 0 ? separator : '') + parts.join(separator)
  return isMap ? `{${body}}` : `[${body}]`
}

/** A call is `{"^": [name, ...args]}`, and a map `{"#": [key, value, ...]}`. */
export function formatPnJson(pn: Pn, indent: string | null): string {
  if (pn === null || typeof pn !== 'object') return JSON.stringify(pn)
  if ('digits' in pn) return pn.digits
  const inner = indent === null ? null : `${indent}  `
  const [opening, closing] = inner === null ? ['', ''] : [`\n${inner}`, `\n${indent}`]
  if (isList(pn))
    return pn.length === 0
      ? '[]'
      : `[${opening}${pn.map((item) => formatPnJson(item, inner)).join(`,${opening}`)}${closing}]`
  const [key, items] = 'name' in pn ? ['^', [pn.name, ...pn.args]] : ['#', pn.entries.flat()]
  return `{${opening}"${key}":${inner === null ? '' : ' '}${formatPnJson(items, inner)}${closing}}`
}

function isList(pn: Pn): pn is readonly Pn[] {
  return Array.isArray(pn)
}
