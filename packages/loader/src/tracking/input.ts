/** About a path. `kind` is whether a file, a folder or nothing is there, and `link` is where a symlink points. */
export type FileQuestion = 'kind' | 'content' | 'listing' | 'link' | 'permissions'

/**
 * About the module path: which folder a `module` name means, which `modules` there are, and which of their `lib`
 * folders have a `library` file, such as `puppet/type/concat.rb`.
 */
export type ModuleQuestion = 'module' | 'modules' | 'library'

export type Question = FileQuestion | ModuleQuestion

/**
 * One thing that a computation asked of the environment's files: a question, a space and its subject. Paths are
 * spelled as the code sees them, so another checkout can be asked the same, with `Layout.answer`.
 */
export type Input = `${Question} ${string}`

/** A source whose answers can change while no file does. `exports` are other nodes' exported resources. */
export type VolatileSource = 'clock' | 'randomness' | 'program' | 'puppetdb' | 'exports'

export function splitInput(input: Input): [question: Question, subject: string] {
  const space = input.indexOf(' ')
  return [input.slice(0, space) as Question, input.slice(space + 1)]
}
