import type { SpecOutput } from '../options.ts'
import type { ExampleResult, SpecEvent, SpecSummary } from '../results.ts'
import { type Formatter, failureText } from './formatter.ts'

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', '\n': '&#10;' }

/** JUnit's XML, as the gem rspec_junit_formatter writes it. An error outside any example is a test case too. */
export class JUnitFormatter implements Formatter {
  private readonly cases: string[] = []

  constructor(private readonly output: SpecOutput) {}

  add(event: SpecEvent): void {
    if (event.kind === 'example') this.cases.push(testCase(event.result))
    if (event.kind !== 'error') return
    const { activity, failure } = event
    const error = element('error', { message: failure.message, type: failure.rubyClass }, escaped(failureText(failure)))
    this.cases.push(element('testcase', { classname: 'spec', name: activity }, error))
  }

  finish({ failures, pending, errorsOutsideExamples: errors, seconds }: SpecSummary): void {
    const counts = {
      name: 'rspec',
      tests: this.cases.length,
      skipped: pending,
      failures,
      errors,
      time: seconds.toFixed(6),
    }
    const suite = element('testsuite', counts, `\n${this.cases.map((one) => `${one}\n`).join('')}`)
    this.output.write(`<?xml version="1.0" encoding="UTF-8"?>\n${suite}\n`)
  }
}

function testCase({ id, fullDescription, status, note, failures, seconds }: ExampleResult): string {
  const file = id.slice(0, id.lastIndexOf('['))
  const classname = file.replace(/^\.?\/|\.rb$/g, '').replaceAll('/', '.')
  const [first] = failures
  let inside = status === 'pending' ? element('skipped', { message: note ?? '' }, '') : ''
  if (status === 'failed' && first) {
    inside = element(
      'failure',
      { message: first.message, type: first.rubyClass },
      escaped(failures.map(failureText).join('\n\n')),
    )
  }
  return element('testcase', { classname, name: fullDescription, file, time: seconds.toFixed(6) }, inside)
}

function element(name: string, attributes: Record<string, string | number>, content: string): string {
  const written = Object.entries(attributes).map(([key, value]) => ` ${key}="${escaped(String(value), /[&<>"\n]/g)}"`)
  return `<${name}${written.join('')}>${content}</${name}>`
}

/** XML has no way to write most control characters, nor half of a surrogate pair. */
function escaped(text: string, special = /[&<>]/g): string {
  return text
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd')
    .replace(special, (character) => ENTITIES[character] ?? character)
}
