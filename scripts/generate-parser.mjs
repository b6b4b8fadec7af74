// Turns the peggy grammar into packages/parser/src/generated/grammar.ts, which git ignores.
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { fileURLToPath } from 'node:url'

const SCRIPT = fileURLToPath(import.meta.url)
const GRAMMAR = parserFile('grammar/puppet.peggy')
const TOKENS = parserFile('lexer/tokens.ts')
const OUTPUT = parserFile('generated/grammar.ts')

/** @param {string} path */
function parserFile(path) {
  return fileURLToPath(new URL(`../packages/parser/src/${path}`, import.meta.url))
}

/**
 * The grammar's `&{ missing(...) }` never returns, but peggy takes it for an empty match that could repeat for ever.
 * @type {import('peggy').Plugin}
 */
const throwingPredicates = {
  use(config) {
    config.passes.check = config.passes.check.filter((pass) => pass.name !== 'reportInfiniteRepetition')
  },
}

/** Writes the parser, unless it is up to date. Several processes may call this at once. */
export async function generateParser() {
  const [grammar, tokens] = [readFileSync(GRAMMAR, 'utf8'), readFileSync(TOKENS, 'utf8')]
  const digest = createHash('sha256').update(grammar).update(tokens).update(readFileSync(SCRIPT)).digest('hex')
  const header = `// @ts-nocheck\n// Inputs: ${digest}\n`
  if (existsSync(OUTPUT) && readFileSync(OUTPUT, 'utf8').startsWith(header)) return

  const { default: peggy } = await import('peggy')
  const code = peggy.generate(grammar, {
    output: 'source',
    format: 'es',
    grammarSource: GRAMMAR,
    allowedStartRules: ['Manifest', 'Template'],
    plugins: [tokenLiterals(peggy, await importTokens(tokens)), throwingPredicates],
  })
  mkdirSync(dirname(OUTPUT), { recursive: true })
  const temporary = `${OUTPUT}.${process.pid}`
  writeFileSync(temporary, header + code)
  renameSync(temporary, OUTPUT)
}

/**
 * @param {string} source
 * @returns {Promise<{ TOKEN_KINDS: string[] }>}
 */
async function importTokens(source) {
  const { transform } = await import('esbuild')
  const { code } = await transform(source, { loader: 'ts' })
  return import(`data:text/javascript,${encodeURIComponent(code)}`)
}

/**
 * The parser reads one character a token. This plug-in lets the grammar spell tokens by their kind: "=>", "name".
 * @param {typeof import('peggy')} peggy
 * @param {{ TOKEN_KINDS: string[] }} tokens
 * @returns {import('peggy').Plugin}
 */
function tokenLiterals(peggy, { TOKEN_KINDS }) {
  const encode = peggy.compiler.visitor.build({
    literal(node) {
      const code = TOKEN_KINDS.indexOf(node.value)
      if (code < 0) throw new Error(`${GRAMMAR}:${node.location.start.line}: "${node.value}" is not a kind of token`)
      node.value = String.fromCharCode(code)
    },
  })
  return { use: (config) => config.passes.transform.unshift(encode) }
}

if (process.argv[1] === SCRIPT) await generateParser()
