import { coreResourceType, vendoredResourceType } from '@pupcat/catalog'
import { toProblem } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import type { GuestData, GuestHost } from '@pupcat/ruby'
import type { Value } from '@pupcat/types'
import { hashOf, listOf, optionalText, textOf } from '../values.ts'
import { Catalogs } from './catalogs.ts'
import type { Coverage } from './coverage.ts'
import type { Environments } from './environments.ts'
import { fine, refusal } from './errors.ts'
import { FactSets } from './fact-sets.ts'
import { callFunction, type FunctionCall, findFunction, makeCall, readVariable, variableIn } from './functions.ts'
import { checkResult, chooseDispatch, describeEnvironment } from './local-functions.ts'
import { type Scene, Scenes } from './scene.ts'
import { type CallBack, StubCalls } from './stub-calls.ts'

/** What lib/puppet and lib/helpers ask of the compiler. */
export class PuppetRequests {
  private readonly catalogs: Catalogs
  private readonly scenes: Scenes
  private readonly stubCalls: StubCalls
  private readonly factSets: FactSets

  constructor(
    private readonly environments: Environments,
    private readonly coverage: Coverage,
    warn: (message: string) => void,
    private readonly callBack: CallBack,
  ) {
    this.catalogs = new Catalogs(coverage)
    this.stubCalls = new StubCalls(callBack)
    this.scenes = new Scenes(environments, this.stubCalls)
    this.factSets = new FactSets(environments.own, environments.settings, warn)
  }

  requests(): GuestHost['requests'] {
    const { own } = this.environments
    const read = (args: GuestData[]): Value[] => args.map((arg) => arg.read())
    const inScene =
      (answer: (scene: Scene, code: string, args: Value[]) => Value[]) =>
      ([scene, code, ...args]: GuestData[]): Value[] =>
        answering(() => answer(this.scenes.read(scene), textOf(code?.read()), read(args)))
    return {
      identify: ([data]) => data?.digest(),
      compile: inScene((scene, code, args) => this.catalogs.compile(scene, code, args)),
      find_function: inScene((scene, code, [name]) => findFunction(scene, code, textOf(name))),
      run_function: inScene((scene, code, [earlier, call = null, variables]) =>
        this.call(scene, code, { earlier: listOf(earlier), call, variables: hashOf(variables) }),
      ),
      top_variable: inScene((scene, code, [earlier, name]) =>
        readVariable(scene, code, listOf(earlier), textOf(name), this.callBack),
      ),
      stub_call: ([call]) =>
        answering(() => this.stubCalls.answer((scope) => makeCall(call?.read() ?? null, scope, this.callBack))),
      stub_variable: ([name]) =>
        answering(() => this.stubCalls.answer((scope) => variableIn(scope, textOf(name?.read())))),
      choose_dispatch: inScene((scene, _, args) => chooseDispatch(scene, args)),
      check_return: inScene((scene, _, args) => checkResult(scene, args)),
      spec_environment: inScene(describeEnvironment),
      catalog: (args) => answering(() => this.askCatalog(read(args))),
      cover_exports: ([number]) => void this.catalogs.coverExports(Number(number?.read())),
      coverage: () => this.coverage.results(),
      fact_sets: (args) => answering(() => fine(this.factSets.find(read(args)))),
      namevars: ([type]) => {
        const name = textOf(type?.read()).toLowerCase()
        return [...((coreResourceType(name) ?? vendoredResourceType(name))?.namevars ?? ['name'])]
      },
      setting: ([name, changed]) => this.environments.setting(textOf(name?.read()), hashOf(changed?.read())),
      spec_libraries: () =>
        own.layout.libraryDirectories().flatMap((folder) => {
          const path = folder.replace(/lib$/, 'spec/lib')
          return own.layout.files.kind(path) ? path : []
        }),
    }
  }

  /** For the end of a spec file. */
  forget(): void {
    this.catalogs.clear()
  }

  /** With no `call`, it answers with the catalog that the earlier ones leave. */
  private call(scene: Scene, code: string, wanted: FunctionCall): Value[] {
    const make = (): ReturnType<typeof callFunction> => callFunction(scene, code, wanted, this.callBack)
    const { answer, compiled } = make()
    return wanted.call === null && compiled
      ? fine(this.catalogs.add(compiled, () => make().compiled, 'compiled'))
      : answer
  }

  private askCatalog([number, isExported, question, args]: Value[]): Value[] {
    if (question === 'touch') {
      this.coverage.touch(textOf(listOf(args)[0]))
      return fine(true)
    }
    const catalog = this.catalogs.get(Number(number))
    if (!catalog) throw new PuppetError('UNSUPPORTED', 'it keeps a catalogue from another spec file')
    return catalog.answer(optionalText(question) ?? '', listOf(args), isExported === true)
  }
}

function answering(answer: () => Value[]): Value[] {
  try {
    return answer()
  } catch (error) {
    if (error instanceof PuppetError) return refusal(toProblem(error))
    throw error
  }
}
