import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { openEnvironment } from '@pupcat/api'
import { Source } from '@pupcat/diagnostics'
import { PHash, rubyInspect } from '@pupcat/types'
import { afterAll } from 'vitest'
import { DirectEngine, NeedsCRuby } from '../../src/direct/index.ts'
import { NodeRuby } from '../../src/index.ts'

function request(code, parameters) {
  return {
    name: 'node.example.com',
    facts: PHash.of({ os: PHash.of({ family: 'Debian' }), dns: ['a', 'b'], 'mtu_br-int': 1500 }),
    trusted: new PHash(),
    serverFacts: new PHash(),
    code: new Source(null, code),
    parameters: PHash.of(parameters),
    seed: 1,
    now: Date.parse('2024-02-29T12:34:56Z'),
  }
}

/** An environment of these files, opened once with the direct engine and once with CRuby alone. */
export async function onBothEngines(files = {}) {
  const directory = mkdtempSync(join(tmpdir(), 'pupcat-direct-'))
  afterAll(() => rmSync(directory, { recursive: true }))
  for (const [path, text] of Object.entries({ 'manifests/site.pp': '', ...files })) {
    mkdirSync(dirname(join(directory, path)), { recursive: true })
    writeFileSync(join(directory, path), text)
  }
  const runner = async (ruby) => {
    const { compiler } = (await openEnvironment({ directory, ruby })).workspace.site
    return (code, parameters = {}) => {
      const { value, error, logs, cruby, catalog } = compiler.evaluator.compile(request(code, parameters))
      const seen = {
        value: error ? undefined : rubyInspect(value),
        error: error?.message,
        logs: logs.map(({ level, message }) => `${level}: ${message}`),
        resources: catalog?.resources().map((resource) => resource.ref),
      }
      return { seen, value, declined: cruby.map(({ reason }) => reason) }
    }
  }
  const { layout } = (await openEnvironment({ directory })).workspace.site.compiler
  return { direct: await runner('auto'), cruby: await runner('cruby'), renderDirectly: rendererFor(layout) }
}

/** A tag that prints the `inspect` of a Ruby expression, or what it raised. */
export function snippetTag(snippet) {
  return `<%= begin; (${snippet}\n).inspect; rescue => raised; "raised #{raised.class}: #{raised.message}"; end %>`
}

/** Renders a template that needs no variables on the direct engine alone. Gives undefined where it declines. */
function rendererFor(layout) {
  const engine = new DirectEngine({ layout, puppetVersion: '8.11.0' })
  return (template) => {
    const scope = { compilation: { ruby: new NodeRuby() }, variable: () => undefined }
    try {
      return engine.loadTemplate(new Source(null, template)).render({ ...scope, topScope: scope })
    } catch (error) {
      if (!(error instanceof NeedsCRuby)) throw error
    }
  }
}
