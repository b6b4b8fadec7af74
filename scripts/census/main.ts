import { statSync } from 'node:fs'
import { dirname } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { readRepository } from './corpus.ts'
import { openKnowledge } from './knowledge.ts'
import { report } from './report.ts'
import { Survey } from './survey.ts'

const USAGE = 'Usage: pnpm census [--causes N] FOLDER...\nEach folder is one control repo or one module.'

const { values, positionals: folders } = parseArgs({
  options: { causes: { type: 'string', default: '40' } },
  allowPositionals: true,
})
const mostCauses = Number(values.causes)
const missing = folders.find((folder) => !statSync(folder, { throwIfNoEntry: false })?.isDirectory())
if (folders.length === 0 || missing !== undefined || !Number.isInteger(mostCauses)) {
  console.error(missing === undefined ? USAGE : `${missing} is not a folder.`)
  process.exit(64)
}

const repositories = folders.map(readRepository)
const verdicts = new Survey(await openKnowledge(dirname(fileURLToPath(import.meta.url))), repositories).verdicts()
console.log(report(repositories, verdicts, mostCauses))
