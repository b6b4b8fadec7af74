import { mkdirSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { builtPackage, FIXTURES, scratchFolder } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'
import { allowedPlaces, catalogAnswer, messageOf, portable, wordingOf } from '../../../scripts/conformance/answers.mjs'
import { layOut, readAnswers, readCases } from '../../../scripts/conformance/cases.mjs'

const folder = join(FIXTURES, 'conformance')
const ruby = process.env.PUPCAT_TEST_RUBY === 'cruby' ? 'cruby' : 'auto'
const build = process.env.PUPCAT_TEST_BUILD
const { CompileError, openEnvironment } = await (build
  ? import(join(builtPackage(), 'index.js'))
  : import('@pupcat/api'))

function open({ compat }, environmentPath) {
  // The Puppet that gave the answers vendors no modules.
  const vendorModuleDirectory = join(environmentPath, 'vendor')
  mkdirSync(vendorModuleDirectory)
  return openEnvironment({ environmentPath, vendorModuleDirectory, compat, ruby })
}

/** The same facts, with other text in each. */
function otherFacts({ files }) {
  return JSON.parse(files.get('facts.json') ?? '{}', (_, value) =>
    typeof value === 'string' ? `other${value}` : value,
  )
}

/** Compiles what could leave something behind: the case's code for another node, and another case's code. */
async function compileOthers(environment, testCase, otherCase) {
  await Promise.allSettled([
    environment.compile({ node: 'other.example.org', facts: otherFacts(testCase) }),
    environment.compile({ node: testCase.node, facts: {}, code: otherCase.files.get('manifests/site.pp') }),
  ])
}

function checkCatalog(catalog, { node, ownError }, answer, environmentPath) {
  const notices = catalog.logs.filter((log) => log.level === 'notice').map((log) => log.message)
  expect(catalogAnswer(catalog.serialize(), notices, { node, environmentPath })).toBe(answer)
  expect(ownError, 'A case that compiles states no error').toBeUndefined()
}

function checkError(error, { ownError }, answer, environmentPath) {
  if (!(error instanceof CompileError)) throw error
  const report = `${error.format({ relativeTo: environmentPath })}\n\nPuppet's answer:\n${answer}`
  const places = allowedPlaces(answer, environmentPath)
  const atRightPlace = places?.length === 0 || places?.includes(`${error.place?.file}:${error.place?.line}`)
  if (!atRightPlace || error.code === 'INTERNAL') expect.fail(report)

  const ours = portable(error.message, environmentPath)
  const puppets = wordingOf(messageOf(answer))
  const hasPuppetsWords = puppets !== '' && wordingOf(ours).includes(puppets)
  if (ownError === undefined) {
    if (!hasPuppetsWords) expect.fail(`The message lacks Puppet's words.\n\n${report}`)
  } else {
    expect(ours).toBe(ownError)
    expect(hasPuppetsWords, "A case whose message has Puppet's words states none of its own").toBe(false)
  }
}

for (const file of readdirSync(folder).filter((name) => name.endsWith('.cases'))) {
  describe(file, () => {
    const answers = readAnswers(join(folder, file))
    const cases = readCases(join(folder, file))
    for (const [at, testCase] of cases.entries()) {
      test(testCase.name, async () => {
        const answer = answers.get(testCase.name)
        if (answer === undefined) expect.fail(`No answer yet: run pnpm record --new fixtures/conformance/${file}`)
        const environmentPath = scratchFolder()
        const facts = layOut(testCase, environmentPath) ?? {}
        const environment = await open(testCase, environmentPath)
        // Whoever comes first fills what the nodes share. So the sources let the others start, and a build the case.
        const roundAfterOthers = build ? 2 : 1
        const problems = new Set()
        for (const round of [1, 2, 3]) {
          if (round === roundAfterOthers) await compileOthers(environment, testCase, cases.at(at - 1))
          await environment.compile({ node: testCase.node, facts }).then(
            (catalog) => checkCatalog(catalog, testCase, answer, environmentPath),
            (error) => {
              checkError(error, testCase, answer, environmentPath)
              problems.add(`${error.code} ${error.format()}`)
            },
          )
        }
        expect([...problems].slice(1), `Each compile fails as the first did:\n${[...problems][0]}`).toEqual([])
      })
    }
  })
}
