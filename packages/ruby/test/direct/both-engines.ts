import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { openEnvironment } from '@pupcat/compiler'
import { Source } from '@pupcat/diagnostics'
import { PHash, rubyInspect } from '@pupcat/types'
import { afterAll } from 'vitest'

function request(code, parameters) {
  return {
    name: 'node.example.com',
    facts: PHash.of({ os: PHash.of({ family: 'Debian' }), dns: ['a', 'b'], 'mtu_br-int': 1500 }),
    trusted: new PHash(),
    serverFacts: new PHash(),
    code: new Source(null, code),
    parameters: PHash.of(parameters),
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
    const { engine } = await openEnvironment({ directory, ruby })
    return (code, parameters = {}) => {
      const { value, error, logs, cruby, catalog } = engine.evaluator.compile(request(code, parameters))
      const seen = {
        value: error ? undefined : rubyInspect(value),
        error: error?.message,
        logs: logs.map(({ level, message }) => `${level}: ${message}`),
        resources: catalog?.resources().map((resource) => resource.ref),
      }
      return { seen, value, declined: cruby.map(({ reason }) => reason) }
    }
  }
  return { direct: await runner('auto'), cruby: await runner('cruby') }
}

/** Runs a Ruby expression in a template. Its value is the `inspect` of the result, or what was raised. */
export function runSnippet(run, snippet) {
  const template = `<%= begin; (${snippet}\n).inspect; rescue => raised; "raised #{raised.class}: #{raised.message}"; end %>`
  return run('inline_template($template)', { template })
}
