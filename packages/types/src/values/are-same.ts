/** Whether two lists are equally long, and `isSame` holds at each position. */
export function areSame<Item>(
  first: readonly Item[],
  second: readonly Item[],
  isSame: (a: Item, b: Item) => boolean,
): boolean {
  return first.length === second.length && first.every((item, index) => isSame(item, second[index] ?? item))
}
