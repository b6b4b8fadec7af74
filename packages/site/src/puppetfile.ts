const STRINGS_AND_COMMENTS = /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|#.*/g

/**
 * The modules that two Puppetfiles declare differently. `Puppetfile` stands for all that is no module's.
 * A Puppetfile is Ruby, and is never run: comments, spacing, quotes and order aside, any other text is a difference.
 */
export function changedModules(before: string, after: string): string[] {
  const [old, now] = [declarations(before), declarations(after)]
  return [...new Set([...old.keys(), ...now.keys()])].filter((name) => old.get(name) !== now.get(name)).sort()
}

function declarations(text: string): Map<string, string> {
  const found = new Map<string, string>()
  for (const part of text.replace(STRINGS_AND_COMMENTS, '$1').split(/^(?=[ \t]*mod\b)/m)) {
    const plain = part.replace(/\s+/g, '').replaceAll('"', "'")
    const name = /^mod\(?'(?:\w+[-/])?(\w+)'/.exec(plain)?.[1] ?? 'Puppetfile'
    if (plain !== '') found.set(name, (found.get(name) ?? '') + plain)
  }
  return found
}
