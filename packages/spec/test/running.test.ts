import { readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { pupcat, scratchFolder } from '@pupcat/harness'
import { XMLParser } from 'fast-xml-parser'
import { describe, expect, test } from 'vitest'
import { moduleOf, run, TIMEOUT } from './support.ts'

const FILES = {
  'manifests/init.pp': 'class web { file { "/a": content => "one\\ntwo\\n" } notify { "b": } }',
  'spec/classes/a_spec.rb': `describe 'web' do
  it('first', :slow) { is_expected.to contain_file('/a') }
  context 'inner' do
    it 'differs <&>' do
      is_expected.to contain_file('/a').with_content("one\\nthree\\n")
    end
    [1, 2].each { |n| it("number #{n}") { expect(n).to eq(1) } }
  end
  it 'waits'
end
`,
  'spec/classes/b_spec.rb': "describe('web') { it('second') { is_expected.to contain_notify('b') } }",
}

describe('a run', { timeout: TIMEOUT }, () => {
  test("is reported in each of RSpec's formats", async () => {
    const { progress, documentation, junit, examples } = await run(moduleOf(FILES))

    expect(progress.replace(/in [\d.]+ seconds/, 'in 0 seconds')).toMatchInlineSnapshot(`
      ".*F.F.

      Pending: (these do not affect the suite's status)

        1) web waits
           # Not yet implemented
           # ./spec/classes/a_spec.rb:9

      Failures:

        1) web inner differs <&>
           Failure/Error: is_expected.to contain_file('/a').with_content("one\\nthree\\n")
             expected that the catalogue would contain File[/a] with content set to supplied string

             Diff (- expected, + actual):
             @@ -1,2 +1,2 @@
              one
             -three
             +two
           # ./spec/classes/a_spec.rb:5:in \`block (3 levels) in <top (required)>'

        2) web inner number 2
           Failure/Error: [1, 2].each { |n| it("number #{n}") { expect(n).to eq(1) } }

             expected: 1
                  got: 2

             (compared using ==)
           # ./spec/classes/a_spec.rb:7:in \`block (4 levels) in <top (required)>'

      Finished in 0 seconds
      6 examples, 2 failures, 1 pending

      Failed examples:

      pupcat spec ./spec/classes/a_spec.rb:4 # web inner differs <&>
      pupcat spec './spec/classes/a_spec.rb[1:2:3]' # web inner number 2
      "
    `)
    expect(documentation).toContain(
      '\nweb\n  first\n  waits (PENDING: Not yet implemented)\n  inner\n    differs <&> (FAILED - 1)\n',
    )
    expect(examples[2]).toMatchObject({ id: './spec/classes/a_spec.rb[1:2:1]', line_number: 4, status: 'failed' })
    expect(examples[2].exception.class).toBe('RSpec::Expectations::ExpectationNotMetError')
    const { testsuite } = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '' }).parse(junit)
    expect(testsuite).toMatchObject({ tests: '6', failures: '2', skipped: '1' })
    expect(testsuite.testcase[2]).toMatchObject({ classname: 'spec.classes.a_spec', name: 'web inner differs <&>' })
  })

  test.each([
    [{ paths: ['spec/classes/a_spec.rb:5', 'spec/classes/a_spec.rb[1:2:3]'] }, ['differs <&>', 'number 2']],
    [{ examples: ['inner num', /sec.nd/] }, ['number 1', 'number 2', 'second']],
    [{ tags: ['~slow'], failFast: 1 }, ['waits', 'differs <&>']],
    [{ shard: { index: 2, count: 2 } }, ['second']],
  ])('with %j runs %j', async (options, described) => {
    expect((await run(moduleOf(FILES), options)).described).toEqual(described)
  })

  test('takes a module with a folder named environments for a module', async () => {
    const { summary } = await run(moduleOf({ ...FILES, 'environments/README.md': '' }))
    expect(summary).toMatchObject({ examples: 6, failures: 2 })
  })

  test('follows .rspec', async () => {
    const helper = 'RSpec.configure { |config| config.before { skip "by the helper" } }'
    const folder = moduleOf({
      ...FILES,
      '.rspec': '--color\r\n--require helper --tag slow\n',
      'spec/helper.rb': helper,
    })
    expect((await run(folder)).examples).toMatchObject([{ description: 'first', pending_message: 'by the helper' }])
  })

  test('runs nothing if a file does not load', async () => {
    const { summary, progress } = await run(moduleOf({ ...FILES, 'spec/classes/c_spec.rb': "\nrequire 'no_such_gem'" }))
    expect(summary).toMatchObject({ examples: 0, errorsOutsideExamples: 1 })
    expect(progress).toContain(
      "while loading ./spec/classes/c_spec.rb.\nFailure/Error: require 'no_such_gem'\nLoadError:",
    )
  })

  test("leaves a file pending for a gem of the Gemfile, but not a whole suite's helper", async () => {
    const files = { ...FILES, Gemfile: "gem 'faker'", 'spec/classes/c_spec.rb': "require 'faker'" }
    const { examples } = await run(moduleOf(files))
    expect(examples.at(-1)).toMatchObject({ pending_message: 'pupcat cannot run this: it needs the gem faker' })

    const helped = {
      ...files,
      'spec/classes/c_spec.rb': "require 'spec_helper'",
      'spec/spec_helper.rb': "require 'faker'",
    }
    const { summary, progress } = await run(moduleOf(helped))
    expect(summary).toMatchObject({ examples: 0, errorsOutsideExamples: 1 })
    expect(progress).toContain('-I DIR')
  })

  test('loads a library from outside the repository with -I and -r', async () => {
    const gem = scratchFolder({ 'extra.rb': 'RSpec.configure { |config| config.before { skip "by the gem" } }' })
    const { stdout, status } = await pupcat(['spec', '-I', gem, '-r', 'extra'], { cwd: moduleOf(FILES) })
    expect(stdout).toContain('6 examples, 0 failures, 6 pending')
    expect(status).toBe(0)
  })

  test('goes on after an example that brings Ruby down', async () => {
    const spec =
      "describe('web') { it('deep') { f = -> { [1].each { f.call } }; f.call }; it('next') { is_expected.to compile } }"
    const { examples } = await run(moduleOf({ ...FILES, 'spec/classes/a_spec.rb': spec }))
    expect(examples.map(({ status }) => status)).toEqual(['failed', 'passed', 'passed'])
  })

  test('keeps specs in the sandbox, whatever they configure', async () => {
    const outside = scratchFolder({ 'secret.txt': 'x', 'hiera.yaml': 'version: 5' })
    const spec = `describe 'web' do
      it('reads') { expect(File.exist?('${outside}/secret.txt') || File.exist?('link/secret.txt') || ENV.key?('PATH')).to be(false) }
      it('writes') { File.write('made.txt', 'x') rescue nil }
      ['${outside}', 'link'].each do |folder|
        context(folder) { let(:hiera_config) { "#{folder}/hiera.yaml" }; it { is_expected.not_to compile } }
      end
    end`
    const folder = moduleOf({ ...FILES, 'spec/classes/a_spec.rb': spec })
    symlinkSync(outside, join(folder, 'link'))
    const { examples } = await run(folder, { paths: ['spec/classes/a_spec.rb'] })

    expect(examples.map(({ status }) => status)).toEqual(['passed', 'pending', 'failed', 'failed'])
    expect(examples[3].exception.message).toContain('--allow-read')
  })

  test('takes facts from FacterDB, of the newest Facter that is not too new', async () => {
    const facts = (from) =>
      JSON.stringify({ from, os: { name: 'Debian', hardware: 'x86_64', release: { full: '12.4', major: '12' } } })
    const facterDb = scratchFolder(
      Object.fromEntries(['4.2', '4.10', '5.1'].map((at) => [`${at}/debian-12-x86_64.facts`, facts(at)])),
    )
    const spec = `require 'rspec-puppet-facts'; include RspecPuppetFacts
      describe('web') { on_supported_os.each { |name, facts| it("#{name} #{facts[:from]}") } }`
    const folder = moduleOf({ 'spec/classes/a_spec.rb': spec })
    expect((await run(folder, { variables: { SPEC_FACTS_OS: 'debian-1' } }, { facterDb })).described).toEqual([
      'debian-12-x86_64 4.10',
    ])
  })

  test('compiles a long chain of matchers', async () => {
    const spec = `describe('web') { it { is_expected.to contain_file('/a')${'.with_content(/one/)'.repeat(150)} } }`
    const { stdout } = await pupcat(['spec'], { cwd: moduleOf({ ...FILES, 'spec/classes/a_spec.rb': spec }) })
    expect(stdout).toContain('2 examples, 0 failures')
  })

  test('counts exported resources in its coverage once an example asks for them', async () => {
    const spec = (example) => `RSpec.configure { |config| config.after(:suite) { RSpec::Puppet::Coverage.report! } }
      describe('web') { it { ${example} } }`
    const total = async (example) => {
      const files = {
        'manifests/init.pp': "class web { @@notify { ['a', 'b']: } }",
        'spec/classes/a_spec.rb': spec(example),
      }
      return /Total resources: +(\d+)/.exec((await run(moduleOf(files))).progress)[1]
    }
    expect(await total('is_expected.to compile')).toBe('0')
    expect(await total("expect(exported_resources).to contain_notify('a')")).toBe('2')
  })

  test('on two threads has the same order, and one coverage report', async () => {
    const helper = 'RSpec.configure { |config| config.after(:suite) { RSpec::Puppet::Coverage.report!(100) } }'
    const cwd = moduleOf({ ...FILES, '.rspec': '-r helper', 'spec/helper.rb': helper })
    const { status, stdout } = await pupcat(['spec', '--jobs', '2', '--format', 'junit', '--out', 'out/spec.xml'], {
      cwd,
    })

    expect(stdout).toMatch(/^\.\*F\.F\.\.\n\nCoverage Report:\n\nTotal resources: +2\nTouched resources: 2\n/)
    expect(readFileSync(join(cwd, 'out/spec.xml'), 'utf8')).toContain('tests="7" skipped="1" failures="2"')
    expect(status).toBe(1)
  })
})
