const CITED_LINE = /\b(line|column):? \d+/gi
const LINE_AFTER_FILE = /(\.(?:pp|epp|erb|rb|ya?ml|eyaml|json|conf)|inline template|\(erb\))(?::\d+)+/g

/** A message as it stays when an edit moves the lines that it cites. */
export function withoutLineNumbers(message: string): string {
  return message.replace(CITED_LINE, '$1').replace(LINE_AFTER_FILE, '$1')
}

/**
 * Pairs the items of two lists that have the same key, each at most once, and gives those that are left.
 * The keys are tried in turn, so the strictest goes first.
 */
export function unpaired<Old, New>(
  before: readonly Old[],
  after: readonly New[],
  keys: readonly ((item: Old | New) => string)[],
): { gone: Old[]; added: New[] } {
  let [gone, added] = [[...before], [...after]]
  for (const keyOf of keys) {
    if (gone.length === 0 || added.length === 0) break
    const [oldKeys, newKeys] = [gone.map(keyOf), added.map(keyOf)]
    gone = surplus(gone, oldKeys, newKeys)
    added = surplus(added, newKeys, oldKeys)
  }
  return { gone, added }
}

function surplus<Item>(items: readonly Item[], keys: readonly string[], otherKeys: readonly string[]): Item[] {
  const left = new Map<string | undefined, number>()
  for (const key of otherKeys) left.set(key, (left.get(key) ?? 0) + 1)
  return items.filter((_, at) => {
    const partners = left.get(keys[at]) ?? 0
    left.set(keys[at], partners - 1)
    return partners <= 0
  })
}
