import { decline } from '../runtime/decline.ts'

/** Where each kind of character starts again, and what it then carries. */
const WRAPS: Readonly<Record<string, readonly [first: string, carry: string]>> = {
  9: ['0', '1'],
  z: ['a', 'a'],
  Z: ['A', 'A'],
}

/** `String#succ`, for printable text. */
export function successor(text: string): string {
  const [, head = '', run, tail = ''] = /^(.*?)([a-z\d]+)([^a-z\d]*)$/is.exec(text) ?? []
  if (run === undefined || /[^ -~]/.test(text)) return decline('succ of a string with no letter or digit')
  let wrapped = ''
  let carry = ''
  for (let at = run.length - 1; at >= 0; at--) {
    const wrap = WRAPS[run.charAt(at)]
    if (!wrap) return head + run.slice(0, at) + String.fromCharCode(run.charCodeAt(at) + 1) + wrapped + tail
    wrapped = wrap[0] + wrapped
    carry = wrap[1]
  }
  // A carry crosses punctuation, but not from a digit to a letter or back.
  const before = /([a-z\d])[^a-z\d]+$/i.exec(head)?.[1]
  const crosses = before !== undefined && /\d/.test(before) === /^\d/.test(run)
  return (crosses ? successor(head) : head + carry) + wrapped + tail
}

/** `String#upto`, for ASCII. */
export function* stringsUpTo(from: string, to: string, excludesEnd: boolean): Generator<string> {
  const count = function* (first: number, last: number, show: (at: number) => string): Generator<string> {
    for (let at = first; at <= last - (excludesEnd ? 1 : 0); at++) yield show(at)
  }
  if (from.length === 1 && to.length === 1)
    return yield* count(from.charCodeAt(0), to.charCodeAt(0), String.fromCharCode)
  if ([from, to].every((bound) => /^(?:0|[1-9]\d{0,14})$/.test(bound)))
    return yield* count(Number(from), Number(to), String)
  if (from > to || (excludesEnd && from === to)) return
  const afterEnd = successor(to)
  for (let at = from; at !== afterEnd; ) {
    yield at
    if (at === to) return
    at = successor(at)
    if ((excludesEnd && at === to) || at.length > to.length) return
  }
}
