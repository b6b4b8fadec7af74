import type { Limits, Source } from '@pupcat/diagnostics'
import type { Layout } from '@pupcat/loader'
import { parseManifest } from '@pupcat/parser'
import { regexpProblem, type Value } from '@pupcat/types'
import type { BodySource } from '../body.ts'
import { type Code, runStatements, Unit } from '../compile/unit.ts'
import type { Scope } from '../scope.ts'
import { VariableLayout } from '../variable-layout.ts'
import { Manifest } from './manifest.ts'

/** The site manifest: its files in order, which all run in the top scope. */
export class SiteManifest implements BodySource {
  readonly name = ''
  readonly moduleName = ''
  readonly variables = new VariableLayout()
  private code: Code[][] | undefined = undefined

  private constructor(readonly manifests: readonly Manifest[]) {}

  static ofLayout(layout: Layout): SiteManifest {
    const files = layout.siteManifests().map((path) => layout.manifest(path))
    return new SiteManifest(files.map(({ source, program }) => new Manifest(source, program, '')))
  }

  static ofCode(sources: readonly Source[], limits: Limits): SiteManifest {
    const parse = (source: Source): Manifest =>
      new Manifest(source, parseManifest(source, { limits, regexpProblem }), '')
    return new SiteManifest(sources.map(parse))
  }

  followedBy(other: SiteManifest): SiteManifest {
    return new SiteManifest([...this.manifests, ...other.manifests])
  }

  run(scope: Scope): Value {
    this.code ??= this.manifests.map(({ file, program }) =>
      new Unit(file, undefined, this.variables).compileAll(program.body),
    )
    let value: Value = null
    for (const statements of this.code) value = runStatements(statements, scope)
    return value
  }
}
