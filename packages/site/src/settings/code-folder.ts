import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'

const SIGNS = ['environment.conf', 'Puppetfile', 'manifests/site.pp', 'environments/production/manifests']
/** Folders that hold other people's environments, or those of tests. */
const ASIDE = /^(\..*|node_modules|modules|vendor|spec|tests?|examples?|fixtures)$/
const DEEPEST = 3

/** The folder below `root` that holds the Puppet code, where `root` itself is no environment or module. */
export function findCodeFolder(root: string): string | undefined {
  const signs = (folder: string): number => SIGNS.filter((sign) => existsSync(join(folder, sign))).length
  const isModule = (folder: string): boolean => existsSync(join(folder, 'manifests/init.pp'))
  if (signs(root) > 0 || isModule(root)) return undefined
  let level = [root]
  for (let depth = 0; depth < DEEPEST; depth++) {
    level = level.flatMap(subfolders).filter((folder) => !isModule(folder))
    const [best] = level.filter((folder) => signs(folder) > 0).sort((a, b) => signs(b) - signs(a))
    if (best !== undefined) return best
  }
  return undefined
}

function subfolders(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !ASIDE.test(entry.name))
    .map(({ name }) => join(folder, name))
    .sort()
}
