import { isWithin } from '../files/disk.ts'
import type { Layout } from './layout.ts'

/**
 * Where the user finds a file that the code knows by `path`: where `--map-path` sends it. A commit's temporary
 * checkout is shown as the repository that it stands in for. It reads nothing.
 */
export function shownPath({ options, files }: Layout, path: string): string {
  if (!options.mapPath.some(({ from, checkout }) => !checkout && isWithin(path, from.replace(/\/+$/, '')))) return path
  const [mapped = path] = files.pathsOnDisk(path)
  const copy = options.mapPath.find(({ to, checkout }) => checkout && isWithin(mapped, to))
  return copy ? copy.from + mapped.slice(copy.to.length) : mapped
}
