import { join, relative } from 'node:path'
import type { EnvironmentOptions } from '@pupcat/api'
import { environmentOf, type Files } from '@pupcat/harness'

/** Validates a control repo that is made of `files`, and gives a line for each problem. */
export async function problemsOf(files: Files, paths: string[] = [], options: EnvironmentOptions = {}) {
  const environment = await environmentOf(files, options)
  const { problems } = await environment.validate(paths.map((path) => join(environment.directory, path)))
  return problems.map(({ severity, code, message, hint, place }) => {
    const where = `${relative(environment.directory, place.file)}:${place.line}`
    return `${where} ${severity} ${code} ${message}${hint ? ` ${hint}` : ''}`
  })
}

export function metadata(name: string, fields: object = {}) {
  const required = { name: `acme-${name}`, version: '1.2.0', author: 'acme', license: 'MIT', source: '' }
  return JSON.stringify({ ...required, dependencies: [], ...fields }, null, 2)
}
