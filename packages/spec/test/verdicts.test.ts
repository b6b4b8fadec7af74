import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { run, TIMEOUT } from './support.ts'

const MODULE = fileURLToPath(new URL('module', import.meta.url))

const wanted = ({ full_description }) =>
  / FAILS /.test(full_description) ? 'failed' : / PENDING /.test(full_description) ? 'pending' : 'passed'

test('each example of the sample module has the verdict that its group names', { timeout: TIMEOUT }, async () => {
  const { examples, summary, messages } = await run(MODULE)

  const wrong = examples.filter((example) => example.status !== wanted(example))
  expect(
    wrong.map(
      (one) => `${one.file_path}:${one.line_number} ${one.status} ${one.exception?.message ?? one.pending_message}`,
    ),
  ).toEqual([])
  expect(summary).toMatchObject({ examples: 160, errorsOutsideExamples: 0, filesLeftToRSpec: 1 })

  const reasons = examples.flatMap(
    ({ pending_message }) => /^pupcat cannot run this: (.*)/.exec(pending_message)?.[1] ?? [],
  )
  expect(reasons).toEqual([
    'it mocks Puppet.warning, and the code under test runs apart from the spec',
    "it uses Puppet::Transaction, which pupcat's stand-in for it lacks",
    "it reads Puppet's log",
    'it needs the gem webmock',
    'it mocks rand, and the code under test runs apart from the spec',
    "it tries to run the program 'true', which the sandbox forbids",
    'it mocks Puppet::Util.benchmark, and the code under test runs apart from the spec',
    'it hands the code under test a temporary file, which only the spec sees',
  ])
  expect(examples.map(({ description }) => description)).toEqual(
    expect.arrayContaining([
      'is expected to contain Class[web] with port => 80 and workers => "2"',
      'is expected to contain Service[web] that subscribes to File[/etc/web/web.conf]',
      'is expected not to contain User[unused]',
      'is expected to run web::twice(2) and return 4',
    ]),
  )
  expect(messages.join('')).toMatch(/Coverage Report:.*Untouched resources:\n {2}File\[\/etc\/web\]\n/s)
})
