import { readFileSync } from 'node:fs'

const COMMENT = /\/\*.*?\*\//gs
/** tsc starts each top-level statement, or its comment, in the first column, and indents or closes on all other lines. */
const STATEMENT = /^(?:\/\*\*.*?\*\/\n)*[a-z].*?(?=\n[a-z/]|$(?!\n.))/gms
const LINK = /^(import|export) (?:type )?(?:\{(.*)\}|\* as (\w+)|(\*)) from ['"](.+)['"];/
const DECLARATION = /^(export )?(?:declare )?(?:abstract )?(?:class|interface|type|function|const) (\w+)/

/**
 * Reads a .d.ts file that tsc wrote, as a list of items. An item either declares `name`, or links it to
 * `original` in the module `from`. The name of `export *` is `*`. Items with no name, such as `declare module`, always count.
 */
export function readDeclarations(path) {
  return Array.from(readFileSync(path, 'utf8').matchAll(STATEMENT)).flatMap(([text]) => {
    const code = text.replace(COMMENT, '').trim()
    const [, verb, list, namespace, star, from] = LINK.exec(code) ?? []
    if (verb === undefined) {
      const [, exported, name] = DECLARATION.exec(code) ?? []
      return { name, exported: exported !== undefined, text, mentions: code.match(/[A-Za-z_]\w*/g) }
    }
    const link = (name, original, clause) => ({
      name,
      original,
      from,
      exported: verb === 'export',
      text: `${verb} ${clause} from '${from}';`,
    })
    if (list === undefined) return link(star ?? namespace, '*', star ?? `* as ${namespace}`)
    const onlyTypes = code.startsWith(`${verb} type `)
    return Array.from(list.matchAll(/(type )?(\w+)(?: as (\w+))?/g), ([entry, , original, name = original]) =>
      link(name, original, `${onlyTypes ? 'type ' : ''}{ ${entry} }`),
    )
  })
}
