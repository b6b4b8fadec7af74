import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { type Environment, type EnvironmentOptions, type NodeOptions, openEnvironment } from '@pupcat/api'
import { type Files, writeFiles } from '@pupcat/harness'
import { afterAll, beforeAll } from 'vitest'

export { failureOf } from '@pupcat/harness'

export const ENGINES = ['auto', 'cruby'] as const

/** The file of the 4.x function `m::NAME`, whose method has this body. */
export function rubyFunction(name: string, body: string, parameters = '') {
  const code = `Puppet::Functions.create_function(:'m::${name}') do\n  def ${name}(${parameters})\n    ${body}\n  end\nend\n`
  return { [`modules/m/lib/puppet/functions/m/${name}.rb`]: code }
}

/** One environment for a group of tests, since CRuby is slow to start. It lies in `root`/repo. */
export function sharedEnvironment(files: Files, options: (root: string) => EnvironmentOptions = () => ({})) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'pupcat-ruby-')))
  const directory = join(root, 'repo')
  let environment: Environment
  beforeAll(async () => {
    writeFiles(directory, { 'manifests/site.pp': '', ...files })
    environment = await openEnvironment({ directory, cacheDirectory: null, ...options(root) })
  })
  afterAll(() => rmSync(root, { recursive: true, force: true }))
  const evaluate = (code: string, node: NodeOptions = {}) => environment.evaluate(code, node)
  /** What a Ruby expression prints in a template. */
  const ruby = (expression: string, node: NodeOptions = {}) =>
    evaluate('inline_template($erb)', { ...node, variables: { erb: `<%= ${expression} %>` } })
  const compile = (code: string) => environment.compile({ code })
  return { root, directory, evaluate, compile, ruby }
}
