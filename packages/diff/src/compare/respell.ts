import type { Layout } from '@pupcat/loader'

/** With a module path for each side, rewrites the old side's module folders as the new side's, wherever text has them. */
export function moduleRespeller(from: Layout, to: Layout): (text: string) => string {
  const spellings = new Map([[from.modulePath.join(':'), to.modulePath.join(':')]])
  for (const { name, directory } of from.modules()) spellings.set(directory, to.module(name)?.directory ?? directory)
  const quoted = [...spellings]
    .filter(([old, now]) => old !== now && old !== '')
    .map(([old]) => old)
    .sort((a, b) => b.length - a.length)
    .map(literalPattern)
  if (quoted.length === 0) return (text) => text
  const pattern = new RegExp(`(?:${quoted.join('|')})(?![\\w-])`, 'g')
  return (text) => text.replace(pattern, (old) => spellings.get(old) ?? old)
}

export function literalPattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
}
