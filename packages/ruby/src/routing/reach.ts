/**
 * A piece of the state that all of a node's Ruby shares, by the word that code spells it with: a constant (`Registry`),
 * a global (`$count`), a class variable (`@@seen`), an instance variable of a scope (`@memo`), a method that was added to
 * a built-in class (`deep_merge`), the path of a file that loads only once, or one of the `UNSPELT_STATE`.
 */
export type StateName = string

export const LOAD_PATH: StateName = 'the load path'
export const RANDOM_NUMBERS: StateName = 'the random numbers'
export const SETTINGS: StateName = "Puppet's settings"
export const ENVIRONMENT_VARIABLES: StateName = 'the environment variables'

/** State that code reaches with no name of its own, and the code that does. */
const UNSPELT_STATE: ReadonlyMap<StateName, RegExp> = new Map([
  [LOAD_PATH, /\$LOAD_PATH|\$:|\$-I|\b(?:require|autoload)\b/],
  [RANDOM_NUMBERS, /\b(?:s?rand|shuffle|sample|Random)\b/],
  [SETTINGS, /\bPuppet\[[^\]]*\]\s*\|*=[^=~]|\bsettings\b/],
  [ENVIRONMENT_VARIABLES, /\b(?:ENV|withenv)\b/],
])

/** Code that runs text, or searches all objects. */
const REACHES_ANYTHING =
  /\beval\b|_eval\b(?!\s*(?:do\b|\{|\(?&))|\b(?:ERB\.new|create_erb|TemplateWrapper|ObjectSpace|Kernel\.load)\b|(?:^|[;{|=%])\s*load[ (]/m
/** A call such as `send(:size)` spells its name out, so the name is among the code's words. */
const CALL_BY_LITERAL_NAME = /\b[\w?]+[ (]\s*(?::\w+[?!=]?|'[\w:@?!=]+'|"[\w:@?!=]+")(?=\s*(?:[,)]|$))/gm
/** Code that makes a name up as it runs, by the first letter of the names that it could make. */
const REFLECTION: readonly (readonly [name: RegExp, code: RegExp])[] = [
  [/^[A-Z]/, /\b(?:const_(?:get|set|defined)|constants|remove_const|unsafe_load)\b/],
  [/^\$/, /\b(?:global_variables|trace_var)\b|\balias\s+\$/],
  [/^@/, /\b(?:class|instance)_variable/],
  [/^[a-z_]/, /\b(?:send|public_send|__send__|method|respond_to\?)[ (]|methods\b|\bto_proc\b/],
]
/** Ruby calls these by itself, with no word of them in the code. */
const IMPLICIT_METHOD = /^(?:to_\w+|\W+)$/

/** Inside a heredoc, a line that starts like a comment may still interpolate. */
const COMMENT_LINE = /^[ \t]*#(?![{$@])(?!.*(?:#[{$@]|%>)).*/gm

/** The shared state that one text of Ruby could read or change, judged by its words alone. It errs towards yes. */
export class Reach {
  private readonly text: string
  private readonly words: ReadonlySet<string>
  private readonly answers: Map<StateName, boolean> = new Map()

  constructor(
    code: string,
    private readonly path: string | null,
  ) {
    this.text = code.replace(COMMENT_LINE, '')
    this.words = new Set(this.text.match(/(?:\$|@@?)?[\w\u0080-\uffff]+/g))
  }

  includes(name: StateName): boolean {
    const answer = this.answers.get(name) ?? this.judge(name)
    this.answers.set(name, answer)
    return answer
  }

  private judge(name: StateName): boolean {
    const { text } = this
    if (name.startsWith('/')) return name === this.path
    if (REACHES_ANYTHING.test(text)) return true
    const pattern = UNSPELT_STATE.get(name)
    if (pattern) return pattern.test(text)
    if (this.words.has(name.replace(/[?!=]$/, '')) || IMPLICIT_METHOD.test(name)) return true
    const computed = text.replace(CALL_BY_LITERAL_NAME, '')
    return REFLECTION.some(([kind, code]) => kind.test(name) && code.test(computed))
  }
}
