/** The positions that one worker is to take next. Only `Shares` changes it. */
export interface Share {
  next: number
  end: number
}

/**
 * Divides a list among workers in runs of neighbours. Nodes with neighbouring names mostly have the same role,
 * and a worker pays for each role that it meets: it loads the code, and V8 optimises it.
 */
export class Shares<Item> {
  private readonly held = new Set<Share>()
  /** The whole list at first, then what the workers that left had not started. */
  private readonly unheld: Share[]
  private readonly items: Item[]
  private left: number

  constructor(items: readonly Item[]) {
    this.items = items.slice()
    this.left = items.length
    this.unheld = [{ next: 0, end: items.length }]
  }

  get remaining(): number {
    return this.left
  }

  open(): Share {
    const share = { next: 0, end: 0 }
    this.held.add(share)
    return share
  }

  /** Items must remain. An empty share takes over one that has no worker, or else the second half of the largest. */
  take(share: Share): Item {
    while (share.next === share.end) Object.assign(share, this.unheld.pop() ?? this.split())
    this.left--
    return this.items[share.next++] as Item
  }

  /** `undone` are items that it took. They are given out again, before the rest of the share. */
  close(share: Share, undone: readonly Item[]): void {
    this.held.delete(share)
    const next = this.items.length
    this.unheld.push(share, { next, end: this.items.push(...undone) })
    this.left += undone.length
  }

  private split(): Share {
    const largest = [...this.held].reduce((a, b) => (b.end - b.next > a.end - a.next ? b : a))
    const { next, end } = largest
    largest.end = (next + end) >> 1
    return { next: largest.end, end }
  }
}
