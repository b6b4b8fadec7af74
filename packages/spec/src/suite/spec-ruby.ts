import type { RubyGuest } from '@pupcat/ruby'
import { PHash, type Value } from '@pupcat/types'
import type { Coverage } from '../puppet/coverage.ts'
import type { Environments } from '../puppet/environments.ts'
import { PuppetRequests } from '../puppet/requests.ts'
import type { Failure, SpecEvent } from '../results.ts'
import { optionalText, textOf } from '../values.ts'
import { readFailure, shownPath } from './failures.ts'
import { tagFilters } from './selection.ts'
import type { SuiteSetup } from './setup.ts'
import { coreSources, optionalSources } from './sources.ts'

/** The CRuby that runs specs, and all that they may ask. lib/core/rspec.rb has the commands. */
export class SpecRuby {
  private readonly guest: RubyGuest
  private readonly puppet: PuppetRequests

  constructor(
    private readonly setup: SuiteSetup,
    private readonly environments: Environments,
    coverage: Coverage,
    private readonly emit: (event: SpecEvent) => void,
  ) {
    const warn = (text: string): void => emit({ kind: 'warning', text })
    this.puppet = new PuppetRequests(environments, coverage, warn, (key, args) => this.call('call_back', key, args))
    this.guest = environments.own.evaluator.codebase.ruby.newGuest({
      refusal: 'Pupcat::Spec::Unsupported',
      requests: {
        ...this.puppet.requests(),
        source: ([name]) => optionalSources()[textOf(name?.read())],
        print: ([stream, text]) => {
          if (stream?.read() === 'stdout') emit({ kind: 'print', text: textOf(text?.read()) })
          else warn(textOf(text?.read()).trimEnd())
          return null
        },
        error_outside: ([activity, error]) =>
          void emit({ kind: 'error', activity: textOf(activity?.read()), failure: this.failure(error?.read()) }),
        coverage_example: (args) => void this.reportCoverage(args.map((arg) => arg.read())),
      },
    })
    for (const [name, source] of Object.entries(coreSources())) this.guest.evaluate(source, `spec/${name}.rb`)
    this.call('start_specs', setup.settings.root, PHash.of(setup.variables), [...setup.loadPath], setup.describes)
  }

  call(...command: Value[]): Value {
    return this.guest.call(command)
  }

  /** Gives what `readPlan` reads, for the files that have loaded since the last call. */
  plan(): Value {
    this.call('filter_by_tags', ...tagFilters(this.setup.tags))
    return this.call('plan')
  }

  finishFile(): void {
    this.call('finish_file')
    this.puppet.forget()
  }

  takeRefusedWrite(): string | undefined {
    return this.guest.takeRefusedWrite()
  }

  failure(described: Value | undefined): Failure {
    return readFailure(described, this.environments.own.layout.files, this.setup.settings.root)
  }

  private reportCoverage([text, shortfall, path, line]: Value[]): void {
    const [description, message] = [textOf(text), optionalText(shortfall)]
    const file = shownPath(this.setup.settings.root, textOf(path))
    const rubyClass = 'RSpec::Expectations::ExpectationNotMetError'
    const result = {
      id: `${file}[1:1]`,
      file,
      line: Number(line),
      groups: [{ id: 'coverage', description: 'Code coverage' }],
      description,
      fullDescription: `Code coverage ${description}`,
      rerun: './spec',
      status: message === undefined ? ('passed' as const) : ('failed' as const),
      failures: message === undefined ? [] : [{ rubyClass, message, backtrace: [] }],
      seconds: 0,
    }
    this.emit({ kind: 'example', result })
  }
}
