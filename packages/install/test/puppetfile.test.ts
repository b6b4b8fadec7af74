import { join } from 'node:path'
import { resolveCompilerSettings } from '@pupcat/compiler'
import { scratchFolder } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'
import { readList } from '../src/wanted/read-list.ts'

function read(Puppetfile, files = {}) {
  const root = scratchFolder({ Puppetfile, ...files })
  const { modules, errors, warnings, names } = readList(resolveCompilerSettings(root, {}))
  const shown = (problems) => problems.map(({ place, message }) => `${place.line}: ${message}`)
  const origins = Object.fromEntries(modules.map(({ path, origin }) => [path.slice(root.length + 1), origin]))
  return { root, origins, names, errors: shown(errors), warnings: shown(warnings) }
}

describe('entries', () => {
  test('of the Forge', () => {
    const { origins, errors, warnings } = read(`mod 'a/pinned', '1.2.3'
      mod 'a-newest', :latest
      mod 'a/any'
      mod 'a/typed', type: 'forge', version: '2.0.0'
      forge 'forge.example.com'`)
    const forge = 'https://forge.example.com/'
    expect(origins).toEqual({
      'modules/pinned': { kind: 'forge', slug: 'a-pinned', version: '1.2.3', forge },
      'modules/newest': { kind: 'forge', slug: 'a-newest', version: 'latest', forge },
      'modules/any': { kind: 'forge', slug: 'a-any', version: 'present', forge },
      'modules/typed': { kind: 'forge', slug: 'a-typed', version: '2.0.0', forge },
    })
    expect([...errors, ...warnings]).toEqual([])
  })

  test.each([
    [":git => 'git@h:r.git', :tag => 'v1'", { url: 'git@h:r.git', refs: ['v1'] }],
    ["git: 'ssh://git@h:22/r', commit: 'abcdef0', default_branch: 'main'", { refs: ['abcdef0', 'main'] }],
    ["type: 'git', source: 'https://h/r', version: 'dev'", { url: 'https://h/r', refs: ['dev'] }],
    ["git: 'https://h/r', branch: :control_branch", { followsControlBranch: true, refs: [] }],
    ["git: 'https://h/r', branch: 'dev', ref: 'v2'", { refs: ['v2'] }],
    ["git: 'https://h/r'", { refs: ['master', 'HEAD'] }],
    ['local: true', { kind: 'local' }],
    ["svn: 'https://h/r'", { kind: 'unsupported' }],
  ])('mod with %s', (options, origin) => {
    expect(read(`mod 'a-m', ${options}`).origins).toMatchObject({ 'modules/m': origin })
  })

  test('moduledir holds from its line on, and :install_path for one module', () => {
    const { origins } = read("mod 'a/one'\nmoduledir 'vendor'\nmod 'a/two'\nmod 'data', git: '/r', install_path: ''")
    expect(Object.keys(origins)).toEqual(['modules/one', 'vendor/two', 'data'])
  })

  test("librarian-puppet's ranges are taken, with a warning", () => {
    const { origins, warnings } = read("mod 'a/m', '~> 2.1'\nmod 'a/n', '>= 1.0.0', '< 3.0.0'")
    expect(Object.values(origins).map(({ version }) => version)).toEqual(['>= 2.1.0 < 3.0.0', '>= 1.0.0 < 3.0.0'])
    expect(warnings).toEqual([
      expect.stringMatching(/^1: r10k refuses the range '~> 2.1'/),
      expect.stringMatching(/^2: /),
    ])
  })

  test('each fault has its line, and hides no other entry', () => {
    const { errors, warnings, names } = read(`mod 'ntp'
      mod 'a/m', '1.0.0'
      # mod 'a/m'
      mod 'a/m', '2.0.0'
      mod 'a/v', 'one'
      mod 'g', gti: 'https://h/r'
      mod 'h', git: 'https://h/r', tga: 'v1'`)
    expect(errors).toEqual([
      "1: A Forge module must be named 'owner/name', not 'ntp'",
      "4: The module 'm' is listed twice",
      "5: 'one' is not a version, nor a range of versions",
      "6: The module 'g' has :gti, but no :git, :local or :type",
    ])
    expect(warnings).toEqual(["7: The option :tga of 'h' is ignored"])
    expect(names).toEqual(['ntp', 'm', 'v', 'g', 'h'])
  })
})

describe('its Ruby', () => {
  test('may have variables, loops, methods and constants, with a byte-order mark and CRLF', () => {
    const text = `\uFEFF=begin\nmod 'a/no'\n=end\nHOST = ENV['HOST'] || 'https://h'
      def own(name) = mod(name, git: "#{HOST}/#{name}", tag: '%>')
      %w[x y].each { |name| own name }`
    expect(read(text.replaceAll('\n', '\r\n')).origins).toMatchObject({
      'modules/x': { url: 'https://h/x', refs: ['%>'] },
      'modules/y': { url: 'https://h/y' },
    })
  })

  test('may read the files beside it', () => {
    const text = "instance_eval(File.read(File.join(__dir__, 'more')))\nmod 'a/n', File.read('version')\n__END__\n}"
    const { origins } = read(text, { more: "mod 'a/m'", version: '3.0.0' })
    expect(origins).toMatchObject({ 'modules/m': { slug: 'a-m' }, 'modules/n': { version: '3.0.0' } })
  })

  test.each([
    ["mod 'a/m'\nmod 'a/n' '1', :x =>, 2", /^2: Could not evaluate the Puppetfile: syntax error/],
    ["\n\nmodule_dir 'x'", /^3: .*unrecognized declaration 'module_dir'/],
    ["system('true')", /^1: .*it tried to run the program 'true'/],
    ["File.write('made', '')", /^1: .*writ/],
  ])('fails with its cause: %j', (text, error) => {
    expect(read(text).errors).toEqual([expect.stringMatching(error)])
  })

  test('cannot read outside the repository', () => {
    const secret = join(scratchFolder({ secret: '1.2.3' }), 'secret')
    const { origins, errors } = read(`mod 'a/m', File.read('${secret}')`)
    expect([origins, errors.length]).toEqual([{}, 1])
  })
})

test.each([
  "git: 'ext::program'",
  "git: 'helper://host/path'",
  "git: '--upload-pack=program'",
  "git: 'ssh://-oProxyCommand=program/r'",
  "git: 'user@$(program):r'",
  'git: "https://h/r\\nhost=other"',
  "git: '/r', ref: '--upload-pack=program'",
  "git: '/r', default_branch: 'a:refs/b'",
  "git: '/r', install_path: '../beside'",
])('refuses %s', (options) => {
  const { origins, errors } = read(`mod 'm', ${options}`)
  expect([origins, errors]).toEqual([{}, [expect.stringMatching(/is refused|is not the name of|is outside/)]])
})

test.each(['../m', 'a/b/c', '.git', 'a/m\\n'])('refuses the name %s', (name) => {
  expect(read(`mod "${name}", git: '/r'`).errors).toEqual([expect.stringContaining('must be named')])
})
