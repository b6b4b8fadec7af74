export interface Address {
  readonly bits: 32 | 128
  readonly value: bigint
}

export function parseAddress(text: string): Address | undefined {
  const short = parseVersion4(text)
  if (short !== undefined) return { bits: 32, value: short }
  const long = parseVersion6(text)
  return long === undefined ? undefined : { bits: 128, value: long }
}

function parseVersion4(text: string): bigint | undefined {
  const octets = text.split('.')
  if (octets.length !== 4 || !octets.every((octet) => /^(?:0|[1-9]\d{0,2})$/.test(octet) && Number(octet) < 256))
    return undefined
  return octets.reduce((value, octet) => (value << 8n) | BigInt(octet), 0n)
}

function parseVersion6(text: string): bigint | undefined {
  const inGroups = text.replace(/(?<=:)[\d.]*\.\d+$/, (dotted) => {
    const value = parseVersion4(dotted)
    return value === undefined ? dotted : `${(value >> 16n).toString(16)}:${(value & 0xffffn).toString(16)}`
  })
  const [left = [], right, extra] = inGroups.split('::').map((side) => (side === '' ? [] : side.split(':')))
  const missing = 8 - left.length - (right?.length ?? 0)
  if (extra || (right ? missing < 1 : missing !== 0)) return undefined
  const groups = [...left, ...Array.from({ length: missing }, () => '0'), ...(right ?? [])]
  if (!groups.every((group) => /^[\da-f]{1,4}$/i.test(group))) return undefined
  return groups.reduce((value, group) => (value << 16n) | BigInt(`0x${group}`), 0n)
}

/** Every digit written out. */
export function fullText({ bits, value }: Address): string {
  if (bits === 32) return [24n, 16n, 8n, 0n].map((shift) => (value >> shift) & 0xffn).join('.')
  return value
    .toString(16)
    .padStart(32, '0')
    .replace(/.{4}(?!$)/g, '$&:')
}

export function shortText(address: Address): string {
  const { bits, value } = address
  if (bits === 32) return fullText(address)
  const dotted = fullText({ bits: 32, value: value & 0xffffffffn })
  if (value >> 32n === 0xffffn) return `::ffff:${dotted}`
  if (value >> 32n === 0n && value > 0xffffn) return `::${dotted}`
  const text = fullText(address).replace(/\b0+(?=[\da-f])/g, '')
  const runs = [...text.matchAll(/(?:^|:)0(?::0)+(?::|$)/g)]
  const zeros = (run: RegExpExecArray): number => run[0].replaceAll(':', '').length
  const [longest] = runs.sort((a, b) => zeros(b) - zeros(a))
  return longest ? `${text.slice(0, longest.index)}::${text.slice(longest.index + longest[0].length)}` : text
}
