import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { readRepository } from '../../../../scripts/census/corpus.ts'
import { openKnowledge } from '../../../../scripts/census/knowledge.ts'
import { report } from '../../../../scripts/census/report.ts'
import { Survey } from '../../../../scripts/census/survey.ts'

const PLAIN = '<%= @names.sort.join(",") %>'
const FILES = {
  'forge/metadata.json': '{}',
  'forge/templates/plain.erb': PLAIN,
  'site/modules/a/templates/copy.erb': PLAIN,
  'site/modules/a/templates/text.erb': 'no tags',
  'site/modules/a/templates/lacking.erb':
    '<%= JSON.generate(1) %>\n<%= JSON.made_up(1) %><%= "a".reverse(1, 2, 3).made_up %>',
  'site/modules/a/templates/program.erb': '<%= `date` %>',
  'site/modules/a/lib/puppet/functions/f.rb': `require_relative '../../puppet_x/helper'
    Puppet::Functions.create_function(:f) { def f = Helper.own }`,
  'site/modules/a/lib/puppet_x/helper.rb': 'module Helper\n  def self.own = MadeUp\nend',
  'site/modules/a/lib/puppet/type/t.rb': 'Puppet::Type.newtype(:t) { newparam(:name) { validate { MadeUp } } }',
  'site/modules/a/lib/puppet/provider/t/p.rb': 'MadeUp',
}

const directory = mkdtempSync(join(tmpdir(), 'pupcat-census-'))
afterAll(() => rmSync(directory, { recursive: true }))

test('the census names what each distinct file lacks, with its helpers', async () => {
  for (const [path, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(directory, path)), { recursive: true })
    writeFileSync(join(directory, path), text)
  }
  const repositories = ['site', 'forge'].map((name) => readRepository(join(directory, name)))
  const verdicts = new Survey(await openKnowledge(directory), repositories).verdicts()
  const causes = verdicts.map(({ file, causes }) => [file.path, causes.map(({ what, line }) => `${line} ${what}`)])

  expect(Object.fromEntries(causes)).toEqual({
    'templates/plain.erb': [],
    'modules/a/templates/lacking.erb': ['2 JSON.made_up', '2 .made_up', '2 .reverse with 3 arguments'],
    'modules/a/templates/program.erb': [expect.stringContaining('x string')],
    'modules/a/lib/puppet/functions/f.rb': ['2 MadeUp'],
    'modules/a/lib/puppet_x/helper.rb': ['2 MadeUp'],
    'modules/a/lib/puppet/type/t.rb': [],
  })
  expect(report(repositories, verdicts, 10)).toMatch(/Templates +0 of 1, 0.0% +1 of 1, 100.0% +1 of 2, 50.0%/)
})
