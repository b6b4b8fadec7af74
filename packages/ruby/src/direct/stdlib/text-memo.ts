import { PureMemo } from '@pupcat/types'

const MOST_CHARACTERS = 8_000_000
/** What an entry costs apart from its text, in characters. */
const ENTRY_COST = 200

/** Keeps what was parsed from each text. That serves other nodes too, so the caller copies whatever it hands out. */
export function textMemo<Parsed extends object>(parse: (text: string) => Parsed): PureMemo<string, Parsed> {
  return new PureMemo(MOST_CHARACTERS, parse, (text) => text.length + ENTRY_COST)
}
