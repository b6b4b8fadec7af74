const MOST_CHARACTERS = 16_000_000
/** What an entry costs apart from its text, in characters. */
const ENTRY_COST = 200

/** Keeps what was parsed from each text, for all nodes. When it is full, the half that was used longest ago goes. */
export class TextMemo<Parsed extends object> {
  private recent = new Map<string, Parsed>()
  private older = new Map<string, Parsed>()
  private recentCharacters = 0

  constructor(private readonly parse: (text: string) => Parsed) {}

  /** The result serves other nodes too, so the caller copies whatever it hands out. */
  get(text: string): Parsed {
    const known = this.recent.get(text)
    if (known) return known
    const parsed = this.older.get(text) ?? this.parse(text)
    if (this.recentCharacters > MOST_CHARACTERS / 2) {
      this.older = this.recent
      this.recent = new Map()
      this.recentCharacters = 0
    }
    this.recent.set(text, parsed)
    this.recentCharacters += text.length + ENTRY_COST
    return parsed
  }
}
