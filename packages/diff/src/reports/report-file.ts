import { mkdirSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { checkOptions, readUserFile, withCompileErrors, writeAtomically } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import { REPORT_FORMAT, REPORT_VERSION, type Report } from '@pupcat/fleet'
import { reportSchema } from './schema.ts'

/** Writes a report as JSON, atomically. */
export async function writeReport(path: string, report: Report): Promise<void> {
  withCompileErrors(() => {
    mkdirSync(dirname(resolve(path)), { recursive: true })
    writeAtomically(resolve(path), serializeReport(report))
  })
}

/** Reads and checks the JSON report of any command. */
export async function readReport(path: string): Promise<Report> {
  return withCompileErrors(() => {
    const { text } = readUserFile(resolve(path), 'the report', 'BAD_DATA')
    let data: unknown
    try {
      data = JSON.parse(text)
    } catch {
      const fault = text.trim() === '' ? 'is empty' : 'is not JSON, or is cut short'
      throw new PuppetError('BAD_DATA', `The report ${path} ${fault}`)
    }
    return checkReport(data, path)
  })
}

export function serializeReport(report: Report): string {
  return `${JSON.stringify(report, null, 2)}\n`
}

/** Gives `data` itself, so that the order of its keys stays. */
export function checkReport(data: unknown, name: string): Report {
  const { format, version, command }: Partial<Report> = Object(data)
  if (format !== REPORT_FORMAT) {
    throw new PuppetError('BAD_DATA', `${name} is not a pupcat report`, {
      hint: 'compile --all, snapshot and diff write one with --report FILE.',
    })
  }
  if (version !== REPORT_VERSION) {
    throw new PuppetError('BAD_DATA', `${name} is a report of version ${version}, which this pupcat cannot read`)
  }
  checkOptions(reportSchema(command), data, name)
  return data as Report
}
