import type { Place, Source } from '@pupcat/diagnostics'
import { assertUtf8, parseJson, placeInData } from '@pupcat/loader'
import type { Value } from '@pupcat/types'
import type { Findings, Severity } from '../findings.ts'
import type { ValidationRule } from '../rules.ts'

/** A module's JSON file, whose faults are reported by their path in it. */
export class JsonFile {
  readonly value: Value

  constructor(
    private readonly source: Source,
    private readonly findings: Findings,
  ) {
    assertUtf8(source)
    // Puppet takes an empty file for an empty object.
    this.value = source.text === '' ? null : parseJson(source)
  }

  place(path: readonly Value[]): Place {
    return placeInData(this.source, path) ?? this.source.placeOfLine(1)
  }

  report(severity: Severity, path: readonly Value[], message: string, hint?: string, rule?: ValidationRule): void {
    this.findings.add(severity, 'BAD_MODULE', message, { place: this.place(path), hint, rule })
  }
}
