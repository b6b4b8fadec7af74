import { InvalidArgumentError } from 'commander'

/** For a flag that may be given many times. */
export function repeated<T>(parse: (text: string) => T): (text: string, earlier: T[] | undefined) => T[] {
  return (text, earlier = []) => [...earlier, parse(text)]
}

export function positiveInteger(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError('Expected a whole number from 1 up.')
  return Number(text)
}

/** Splits `NAME=VALUE` at its first `=`. `form` is how to write it, for the error. */
export function pair(text: string, form: string): [string, string] {
  const at = text.indexOf('=')
  if (at < 1 || at === text.length - 1) throw new InvalidArgumentError(`Expected ${form}.`)
  return [text.slice(0, at), text.slice(at + 1)]
}
