import { pathToFileURL } from 'node:url'
import { ERROR_CODES, type ErrorCode, type SourcePlace, type ValidationReport } from '@pupcat/api'
import { messageWithHint, pathFrom } from './location.ts'

const ROOT_ID = '%SRCROOT%'

/** SARIF 2.1.0, with a rule for each error code that occurs. */
export function toSarif({ problems }: ValidationReport, root: string): object {
  const codes = [...new Set(problems.map(({ code }) => code))]
  const results = problems.map((problem) => ({
    ruleId: problem.code,
    ruleIndex: codes.indexOf(problem.code),
    level: problem.severity,
    message: plainMessage(messageWithHint(problem)),
    locations: [locationOf(problem.place, root)],
    relatedLocations: problem.related.map(({ label, place }, id) => ({
      id,
      message: plainMessage(label),
      ...locationOf(place, root),
    })),
  }))
  const run = {
    tool: { driver: { name: 'pupcat', version: PUPCAT_VERSION, rules: codes.map(ruleFor) } },
    originalUriBaseIds: { [ROOT_ID]: { uri: pathToFileURL(`${root}/`).href } },
    columnKind: 'unicodeCodePoints',
    results,
  }
  return { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] }
}

/** GitHub's code scanning requires all three texts. */
function ruleFor(id: ErrorCode): object {
  const text = ERROR_CODES[id]
  return {
    id,
    shortDescription: { text },
    fullDescription: { text: `${id}: ${text}` },
    help: { text: `${text} Run 'pupcat validate' on the file to see the line at fault, with any hint.` },
  }
}

/** SARIF reads `{0}` as a placeholder and `[text](target)` as a link, even in plain text. */
function plainMessage(text: string): { text: string } {
  const unlinked = text.includes('](') ? text.replace(/[\\[\]]/g, '\\$&') : text
  return { text: unlinked.replace(/[{}]/g, '$&$&') }
}

function locationOf({ file, line, column, excerpt }: SourcePlace, root: string): object {
  const path = (file ?? '').toWellFormed()
  const uri = pathFrom(root, path)?.split('/').map(encodeURIComponent).join('/')
  const artifactLocation = uri === undefined ? { uri: pathToFileURL(path).href } : { uri, uriBaseId: ROOT_ID }
  const endColumn = excerpt && column + excerpt.to - excerpt.from
  return { physicalLocation: { artifactLocation, region: { startLine: line, startColumn: column, endColumn } } }
}
