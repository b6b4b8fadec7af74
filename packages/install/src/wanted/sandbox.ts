import { join } from 'node:path'
import { Compiler, type CompilerSettings, type InputHash, type Problem, type Surroundings } from '@pupcat/compiler'
import { Source } from '@pupcat/diagnostics'
import { decodeUserText, INSTALL_STATE } from '@pupcat/loader'
import { PHash } from '@pupcat/types'

export type Rendered = { readonly text: string; readonly problem?: undefined } | { readonly problem: Problem }

/** Reads a repository's lists of modules, and runs their Ruby, under the rules that hold for all code under test. */
export class ListSandbox {
  private readonly compiler: Compiler

  constructor(
    readonly settings: CompilerSettings,
    alsoRead: readonly string[] = [],
  ) {
    const { root, layout } = settings
    this.compiler = new Compiler({
      ...settings,
      layout: {
        ...layout,
        // An environment with no code, so that nothing depends on environment.conf or on the installed modules.
        directory: join(layout.directory, INSTALL_STATE),
        modulePath: [],
        modules: [],
        manifest: undefined,
        hieraConfig: undefined,
        allowRead: [root, layout.directory, ...layout.allowRead, ...alsoRead],
      },
    })
  }

  isFile(path: string): boolean {
    return this.compiler.layout.files.kind(path) === 'file'
  }

  source(path: string): Source {
    const { files } = this.compiler.layout
    const bytes = files.bytes(path)
    return bytes ? new Source(path, decodeUserText(bytes)) : files.source(path)
  }

  /** Renders an ERB template, which has `variables` as its instance variables. */
  render(template: string, variables: InputHash = {}): Rendered {
    const call = { name: 'inline_template', args: [template] }
    const finish = ({ value }: { value: unknown }): string => String(value)
    const outcome = this.compiler.evaluate({ code: '', variables }, nothingAround(), finish, { call })
    this.compiler.flush()
    return outcome.problem ? { problem: outcome.problem } : { text: outcome.value }
  }
}

function nothingAround(): Surroundings {
  return {
    facts: () => ({ facts: new PHash(), trusted: undefined }),
    complete: (request) => request,
    texts: () => ({ config: undefined, classifierAnswer: undefined }),
    check: () => {},
  }
}
