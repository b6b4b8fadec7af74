// Turns a catalog or an error into the text of an answer. Puppet's and pupcat's both go through here.
// It shares no code with pupcat, so that a fault there cannot hide on both sides of a comparison.

/** @typedef {string | boolean | null | undefined | Exact[] | Fields} Exact A JSON value, as `parseExactly` gives it. */
/** @typedef {Map<string, Exact>} Fields */

/** Nearly every catalog starts so. Answers leave it out, and say when it is missing. */
const USUAL_START = `Stage[main] compilable_type #stage
  name => "main"
Class[Settings] unknown in Stage[main] #class #settings
Class[main] unknown in Stage[main] #class
  name => "main"
`
const USUAL_LINES = ['classes: settings', 'tags: settings', 'environment: "production"', 'catalog_format: 2']

/**
 * JSON.parse loses `1.0`, large integers and the order of keys. So every scalar stays as its text, behind a mark.
 * @param {string} json
 * @returns {Fields}
 */
function parseExactly(json) {
  /** @param {string} token */
  const mark = (token) =>
    JSON.stringify(`:${token.startsWith('"') ? JSON.stringify(JSON.parse(token)) : number(token)}`)
  /** @param {string} token */
  const number = (token) => (/[.e]/i.test(token) ? String(Number(token)).replace(/^-?\d+$/, '$&.0') : token)
  return JSON.parse(
    json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g, mark),
    (_, /** @type {unknown} */ value) =>
      value?.constructor === Object ? new Map(Object.entries(value).map(([name, item]) => [plain(name), item])) : value,
  )
}

/**
 * The text of a marked string or integer.
 * @param {Exact} marked
 */
const plain = (marked) => String(JSON.parse(show(marked)))

/** @param {Exact} value */
function asList(value) {
  if (!Array.isArray(value)) throw new Error(`The catalog has ${show(value)} where a list belongs`)
  return value
}

/** @param {Exact} value */
function asFields(value) {
  if (!(value instanceof Map)) throw new Error(`The catalog has ${show(value)} where an object belongs`)
  return value
}

/**
 * @param {Exact} value
 * @returns {string}
 */
function show(value) {
  if (typeof value === 'string') return value.slice(1)
  if (Array.isArray(value)) return `[${value.map(show).join(', ')}]`
  if (!(value instanceof Map)) return String(value)
  return `{${Array.from(value, ([key, item]) => `${JSON.stringify(key)}: ${show(item)}`).join(', ')}}`
}

/**
 * Text stays bare where that is unambiguous, and is quoted where it is not.
 * @param {string} text
 */
const bare = (text) => (/^$|^["\s]|\s$|\p{C}/u.test(text) ? JSON.stringify(text) : text)

/**
 * @template T
 * @param {Map<string, T>} fields
 * @param {string} name
 */
function take(fields, name) {
  const value = fields.get(name)
  fields.delete(name)
  return value
}

/**
 * A line for each field that is left, so that an unexpected one shows.
 * @param {Fields} fields
 * @param {string} indent
 * @param {string} arrow
 */
const others = (fields, indent, arrow) =>
  [...fields.keys()].sort().map((name) => `${indent}${bare(name)}${arrow}${show(fields.get(name))}`)

/**
 * @param {Fields} fields
 * @param {Map<string, string[]>} containers
 */
function resourceLines(fields, containers) {
  const ref = `${plain(take(fields, 'type'))}[${plain(take(fields, 'title'))}]`
  const [kind, file, line, exported, parameters] = ['kind', 'file', 'line', 'exported', 'parameters'].map((name) =>
    take(fields, name),
  )
  const words = [
    bare(ref),
    kind && plain(kind),
    exported !== false && `exported=${exported}`,
    (file || line) && `${file ? plain(file) : '-'}:${line ? plain(line) : '-'}`,
    ...(take(containers, ref) ?? []).sort().map((container) => `in ${bare(container)}`),
    ...asList(take(fields, 'tags'))
      .map((tag) => `#${bare(plain(tag))}`)
      .sort(),
    parameters && asFields(parameters).size === 0 && '{}',
  ]
  return [
    words.filter(Boolean).join(' '),
    ...others(asFields(parameters ?? new Map()), '  ', ' => '),
    ...others(fields, '  .', ' '),
  ]
}

/**
 * @param {string} text
 * @param {string} environmentPath
 */
export function portable(text, environmentPath) {
  return text.replaceAll(`${environmentPath}/production/`, './').replaceAll(environmentPath, '<environmentpath>')
}

/**
 * @param {string} json
 * @param {string[]} notices
 * @param {{ node: string, environmentPath: string }} context
 */
export function catalogAnswer(json, notices, { node, environmentPath }) {
  const catalog = parseExactly(json)
  for (const changing of ['version', 'catalog_uuid', 'code_id']) catalog.delete(changing)
  /** @type {Map<string, string[]>} */
  const containers = new Map()
  for (const edge of asList(take(catalog, 'edges')).map(asFields)) {
    const target = plain(edge.get('target'))
    containers.set(target, [...(containers.get(target) ?? []), plain(edge.get('source'))])
  }
  const resources = asList(take(catalog, 'resources')).flatMap((fields) => resourceLines(asFields(fields), containers))
  const body = resources.map((line) => `${line}\n`).join('')
  /** @param {string} name */
  const list = (name) => asList(take(catalog, name)).map((item) => bare(plain(item)))
  const usual = [...USUAL_LINES, `name: ${JSON.stringify(node)}`]
  const fields = [`classes: ${list('classes').join(' ')}`, `tags: ${list('tags').sort().join(' ')}`]
  fields.push(...others(catalog, '', ': '))
  const lines = [
    ...notices.map((notice) => `notice: ${bare(notice)}`),
    ...fields.filter((line) => !usual.includes(line)),
    ...usual
      .filter((line) => !fields.some((field) => field.startsWith(line.slice(0, line.indexOf(' ')))))
      .map((line) => `no ${line}`),
    ...Array.from(containers, ([target, sources]) => `edge to nothing: ${bare(`${sources} -> ${target}`)}`).sort(),
  ]
  const rest = body.startsWith(USUAL_START) ? body.slice(USUAL_START.length) : `unusual start:\n${body}`
  return portable(lines.map((line) => `${line}\n`).join('') + rest, environmentPath)
}

/**
 * @param {string} message
 * @param {{ environmentPath: string }} context
 */
export function errorAnswer(message, { environmentPath }) {
  const places = message.matchAll(/\(file: ([^,()]+), line: (\d+)|Filepath: (.+)\n\s*Line: (\d+)/g)
  const cited = /\(file: [^,()]+, line: \d/.test(message)
    ? Array.from(places, (m) => `${m[1] ?? m[3]}:${m[2] ?? m[4]}`)
    : []
  const short = message
    .replace(/ on node \S+$/, '')
    .replace(/^(Evaluation Error: |Error while evaluating [\w '=>-]+, |Could not parse for environment \w+: )+/, '')
  const lines = [`error: ${bare(short)}`, ...Array.from(new Set(cited), (place) => `at: ${place}`)]
  return portable(`${lines.join('\n')}\n`, environmentPath)
}

/**
 * The places at which an answer allows a failure (none: anywhere), or undefined when it is a catalog.
 * @param {string} answer
 * @param {string} environmentPath
 */
export function allowedPlaces(answer, environmentPath) {
  if (!answer.startsWith('error: ')) return undefined
  const places = Array.from(answer.matchAll(/^at: (.*)$/gm), ([, place = '']) => place)
  return places.map((place) => place.replace(/^\.\//, `${environmentPath}/production/`))
}

/** What Puppet puts around a message to say what it was doing. */
const WRAPPERS = [
  /Evaluation Error: /g,
  /Error while evaluating .*?, /g,
  /Could not parse for environment \w+: /g,
  /Failed to parse (inline template|template \S+): (Filepath: .*? Detail: )?/g,
  /Lookup of key '.*?' failed: /g,
  /Unable to parse (\(.*?\): )?/g,
]
const PLACES = / ?\((file|line): [^()]*\)| at line \d+ column \d+/g

/**
 * A message without its wrappers and places, on one line.
 * @param {string} message
 */
export function wordingOf(message) {
  const line = message.replace(/\s+/g, ' ').replace(PLACES, '')
  return WRAPPERS.reduce((text, wrapper) => text.replace(wrapper, ''), line).replace(/[; ]+$/, '')
}

/**
 * Puppet's message in an answer that is an error.
 * @param {string} answer
 * @returns {string}
 */
export function messageOf(answer) {
  const text = answer.slice('error: '.length, answer.indexOf('\n'))
  return text.startsWith('"') ? JSON.parse(text) : text
}
