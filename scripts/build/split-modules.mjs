// Each start reads the whole core, and V8 loads an outline of every function in it. A third of our code is not needed
// to compile a node from a filled cache. It shares classes with the rest, so it cannot be bundled on its own.
import { parse } from 'acorn'
import { ancestor } from 'acorn-walk'
import MagicString from 'magic-string'

/**
 * Cuts groups of modules out of a bundle. Gives the `core` that is left, and the text of each group's part, which the
 * core requires as `./parts/NAME.cjs` when one of its names is first used. `groups` gives a regex of source paths by
 * name. `code` is esbuild's, which heads each module with its path, and spells no inner name like a top-level one.
 */
export function splitModules(code, groups) {
  const { program, pieces } = readPieces(code, groups)
  const groupOfStatement = new Map(pieces.map(({ statement, group }) => [statement, group]))
  const groupOfName = new Map(pieces.flatMap(({ statement, group }) => declaredNames(statement).map((n) => [n, group])))
  const links = Object.fromEntries(Object.keys(groups).map((group) => [group, { takes: new Set(), gives: new Set() }]))
  const text = new MagicString(code)

  const isForeign = (name, [, statement]) =>
    groupOfName.has(name) && groupOfName.get(name) !== groupOfStatement.get(statement)
  const changed = new Set()
  ancestor(program, {
    Identifier({ name, start, end }, _, ancestors) {
      const parent = ancestors.at(-2)
      if (parent.type === 'UpdateExpression') changed.add(name)
      if (!isForeign(name, ancestors)) return
      const owner = groupOfName.get(name)
      links[groupOfStatement.get(ancestors[1])]?.takes.add(owner ? `__${owner}` : name)
      if (!owner) return
      links[owner].gives.add(name)
      text.update(start, end, `${parent.shorthand ? `${name}: ` : ''}(0, __${owner}().${name})`)
    },
    VariablePattern({ name }, _, ancestors) {
      if (isForeign(name, ancestors)) throw new Error(`${name} is set outside its own part of the bundle`)
      if (ancestors.some(({ type }) => type === 'AssignmentExpression')) changed.add(name)
    },
  })

  const textOf = (group) =>
    pieces.flatMap((piece) => (piece.group === group ? text.slice(piece.start, piece.statement.end) : [])).join('')
  let core = textOf(undefined)
  const parts = {}
  for (const [group, { takes, gives }] of Object.entries(links)) {
    const changing = [...takes, ...gives].find((name) => changed.has(name))
    if (changing) throw new Error(`${changing} changes, so parts of the bundle cannot share it`)
    const [taken, given] = [takes, gives].map((names) => `{ ${[...names].join(', ')} }`)
    // With `let`, a use while the core still loads is an error, where it would pass on names that have no value yet.
    core += `\nlet __${group}Part; function __${group}() { return __${group}Part ??= require('./parts/${group}.cjs')(${taken}) }`
    parts[group] = `'use strict'; module.exports = (${taken}) => {${textOf(group)}\nreturn ${given} }\n`
  }
  return { core: `${core}\n`, parts }
}

/** Each top-level statement, with its group and the start of the comments before it. */
function readPieces(code, groups) {
  const headings = []
  const onComment = (isBlock, text, start) => {
    if (!isBlock && code[start - 1] === '\n' && !text.startsWith(' @')) headings.push({ start, path: text.trim() })
  }
  const program = parse(code, { ecmaVersion: 'latest', onComment })
  const pieces = program.body.map((statement, index) => {
    const path = headings.findLast(({ start }) => start < statement.start)?.path ?? ''
    const group = Object.keys(groups).find((name) => groups[name].test(path))
    return { statement, group, start: program.body[index - 1]?.end ?? 0 }
  })
  return { program, pieces }
}

function declaredNames({ type, id, declarations }) {
  if (type !== 'VariableDeclaration') return id ? [id.name] : []
  return declarations.flatMap((declaration) => boundNames(declaration.id))
}

function boundNames(pattern) {
  if (pattern.type === 'Identifier') return [pattern.name]
  const parts = pattern.elements ?? pattern.properties ?? [pattern.value ?? pattern.left ?? pattern.argument]
  return parts.filter(Boolean).flatMap(boundNames)
}
