// Reads the .cases and .answers files of fixtures/conformance. CONTRIBUTING.md describes both formats.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

/**
 * @typedef {object} Case
 * @property {string} name
 * @property {string} node
 * @property {number} compat
 * @property {Map<string, string>} files
 * @property {string} [ownError]
 */

/** The section in which a case states pupcat's message, where Puppet's is an accident. It is no file. */
const OWN_ERROR = 'pupcat-says'

/**
 * The pairs of heading and body in a text whose headings match `heading`, after whatever precedes the first.
 * @param {string} text
 * @param {RegExp} heading
 * @returns {{ preamble: string, pairs: [heading: string, body: string][] }}
 */
function sections(text, heading) {
  const [preamble = '', ...parts] = text.split(heading)
  return { preamble, pairs: parts.flatMap((part, at) => (at % 2 === 0 ? [[part, parts[at + 1] ?? '']] : [])) }
}

/**
 * @param {string} file
 * @returns {Case[]}
 */
export function readCases(file) {
  /** @type {Set<string>} */
  const names = new Set()
  return sections(readFileSync(file, 'utf8'), /^=== (.*)\n/m).pairs.map(([title, body]) => {
    const [name = '', ...words] = title.split(' --')
    /** @type {Record<string, string>} */
    const { node = 'www1.example.com', compat = '8', ...unknown } = Object.fromEntries(words.map((w) => w.split(' ')))
    if (Object.keys(unknown).length > 0) throw new Error(`${file}: ${name}: a case takes only --node and --compat`)
    if (names.has(name)) throw new Error(`${file}: two cases are named '${name}'`)
    names.add(name)
    const { preamble, pairs } = sections(body, /^--- (\S+)\n/m)
    const files = new Map([['manifests/site.pp', preamble], ...pairs])
    const ownError = files.get(OWN_ERROR)?.trim()
    files.delete(OWN_ERROR)
    return { name, node, compat: Number(compat), files, ownError }
  })
}

/**
 * Writes a case as the environment `production` in `environmentPath`. Gives the path of its facts, if it has any.
 * @param {Case} testCase
 * @param {string} environmentPath
 */
export function layOut({ files }, environmentPath) {
  for (const [name, text] of files) {
    const path = join(environmentPath, 'production', name)
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, text)
  }
  return files.has('facts.json') ? join(environmentPath, 'production', 'facts.json') : undefined
}

/** @param {string} casesFile */
const answersFile = (casesFile) => casesFile.replace(/\.cases$/, '.answers')

/** @param {string} casesFile */
export function readAnswers(casesFile) {
  const file = answersFile(casesFile)
  return new Map(existsSync(file) ? sections(readFileSync(file, 'utf8'), /^=== (.*)\n/m).pairs : [])
}

/**
 * @param {string} casesFile
 * @param {Map<string, string>} answers
 */
export function writeAnswers(casesFile, answers) {
  writeFileSync(answersFile(casesFile), Array.from(answers, ([name, text]) => `=== ${name}\n${text}`).join(''))
}
