import { isNumeric, parseRubyFloat, toDouble, type Value } from '@pupcat/types'
import {
  allOf,
  each,
  eachString,
  forEvery,
  isAbsolutePath,
  isString,
  must,
  oneOf,
  type RuleTable,
  type Subject,
  trueOrFalse,
} from './rules.ts'

export const EXEC_RULES: RuleTable = {
  exec: () => ({
    providers: 'posix shell windows',
    attributes: {
      command: must((value) => isString(value) || Array.isArray(value), 'Command must be a String or Array<String>'),
      creates: each(must(isAbsolutePath, 'creates must be a fully qualified path')),
      cwd: allOf(
        must((value) => !Array.isArray(value), 'cwd only accepts a single path, not an array of paths'),
        must(isAbsolutePath, 'cwd must be a fully qualified path'),
      ),
      environment: each(must(/\w=/, "Invalid environment setting '%s'")),
      logoutput: oneOf('true false on_failure'),
      ...forEvery('onlyif unless', (value, exec) =>
        (Array.isArray(value) ? value : [value])
          .map((command) => programIsFound(command, exec))
          .find((reason) => reason !== undefined),
      ),
      path: eachString(),
      refresh: programIsFound,
      refreshonly: trueOrFalse,
      timeout: must((value) => !Number.isNaN(numberOf([value].flat()[0] ?? null)), 'The timeout must be a number.'),
      tries: allOf(
        must((value) => isNumeric(value) || /^\d+$/.test(String(value)), 'Tries must be an integer'),
        must((value) => numberOf(value) >= 1, 'Tries must be an integer >= 1'),
      ),
      try_sleep: allOf(
        must((value) => !Number.isNaN(numberOf(value)), 'try_sleep must be a number'),
        must((value) => numberOf(value) >= 0, 'try_sleep cannot be a negative number'),
      ),
      umask: must(
        (value, { kernel }) => kernel === 'windows' || (typeof value === 'string' && /^0?[0-7]{1,4}$/.test(value)),
        'The umask specification is invalid: %s',
      ),
      user: must((_, { kernel }) => kernel !== 'windows', 'Unable to execute commands as other users on Windows'),
    },
    whole: (exec) => programIsFound(exec.get('command') ?? null, exec),
  }),
}

function numberOf(value: Value): number {
  if (isNumeric(value)) return toDouble(value)
  return (typeof value === 'string' ? parseRubyFloat(value) : undefined) ?? Number.NaN
}

/** Only the `posix` and `windows` providers look for the program themselves; a shell finds its own. */
function programIsFound(command: Value, exec: Subject): string | undefined {
  const provider = exec.get('provider') ?? 'posix'
  if (exec.get('path') !== undefined || (provider !== 'posix' && provider !== 'windows')) return undefined
  if (typeof command === 'boolean' || isNumeric(command)) return 'A command must be a String or an Array'
  const program = typeof command === 'string' ? firstWord(command) : Array.isArray(command) ? command[0] : undefined
  if (typeof program !== 'string' || isAbsolutePath(program, exec)) return undefined
  return `'${program}' is not qualified and no path was specified. Please qualify the command or specify a path.`
}

function firstWord(command: string): string {
  const [, doubleQuoted, singleQuoted] = /^"([^"]+)"|^'([^']+)'/m.exec(command) ?? []
  return doubleQuoted ?? singleQuoted ?? command.split(' ', 1).join()
}
