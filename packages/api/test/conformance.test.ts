import { mkdirSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { CompileError, openEnvironment } from '@pupcat/api'
import { FIXTURES, scratchFolder } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'
import { allowedPlaces, catalogAnswer } from '../../../scripts/conformance/answers.mjs'
import { layOut, readAnswers, readCases } from '../../../scripts/conformance/cases.mjs'

const folder = join(FIXTURES, 'conformance')
const ruby = process.env.PUPCAT_TEST_RUBY === 'cruby' ? 'cruby' : 'auto'

async function compile(testCase, environmentPath) {
  const facts = layOut(testCase, environmentPath) ?? {}
  // The Puppet that gave the answers vendors no modules.
  const vendorModuleDirectory = join(environmentPath, 'vendor')
  mkdirSync(vendorModuleDirectory)
  const environment = await openEnvironment({ environmentPath, vendorModuleDirectory, compat: testCase.compat, ruby })
  return environment.compile({ node: testCase.node, facts }).catch((error) => error)
}

for (const file of readdirSync(folder).filter((name) => name.endsWith('.cases'))) {
  describe(file, () => {
    const answers = readAnswers(join(folder, file))
    for (const testCase of readCases(join(folder, file))) {
      test(testCase.name, async () => {
        const answer = answers.get(testCase.name)
        if (answer === undefined) expect.fail(`No answer yet: run pnpm record --new fixtures/conformance/${file}`)
        const environmentPath = scratchFolder()
        const result = await compile(testCase, environmentPath)
        const places = allowedPlaces(answer, environmentPath)
        if (result instanceof CompileError) {
          const report = `${result.format({ relativeTo: environmentPath })}\n\nPuppet's answer:\n${answer}`
          const atRightPlace = places?.length === 0 || places?.includes(`${result.place?.file}:${result.place?.line}`)
          if (!atRightPlace || result.code === 'INTERNAL') expect.fail(report)
        } else {
          const notices = result.logs.filter((log) => log.level === 'notice').map((log) => log.message)
          expect(catalogAnswer(result.serialize(), notices, { node: testCase.node, environmentPath })).toBe(answer)
        }
      })
    }
  })
}
