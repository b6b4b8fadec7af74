/** Counts the nodes that were skipped, for a summary. */
export class ReuseTally {
  private count = 0

  add(): void {
    this.count++
  }

  /** How many there were since the last call. */
  take(): number {
    const reused = this.count
    this.count = 0
    return reused
  }
}

/** Follows a summary's time. */
export function reusedWords(reused: number): string {
  return reused > 0 ? `; ${reused} reused` : ''
}
