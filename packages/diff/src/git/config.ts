import { git } from './run-git.ts'

/** The settings that decide what a commit looks like in a working tree. */
export interface GitConfig {
  readonly autocrlf: boolean | 'input'
  readonly eol: string | undefined
  /** Whether the disk keeps the executable bit. */
  readonly fileMode: boolean
  /** The remotes from which a partial clone fetches what it lacks. */
  readonly promisors: readonly string[]
}

const KEYS = '^(core\\.(autocrlf|eol|filemode)|extensions\\.partialclone|remote\\..*\\.promisor)$'

export function readGitConfig(top: string): GitConfig {
  const records = git(top, ['config', '-z', '--get-regexp', KEYS]).output.toString().split('\0')
  const values = new Map(
    records.map((record) => {
      const [key = '', value = 'true'] = record.split('\n')
      return [key, value]
    }),
  )
  const isOn = (key: string): boolean => /^(true|yes|on|1)$/i.test(values.get(key) ?? '')
  const promisors = [...values].flatMap(([key, value]) => {
    if (key === 'extensions.partialclone') return [value]
    return key.startsWith('remote.') && isOn(key) ? [key.slice('remote.'.length, key.lastIndexOf('.'))] : []
  })
  return {
    autocrlf: values.get('core.autocrlf') === 'input' ? 'input' : isOn('core.autocrlf'),
    eol: values.get('core.eol'),
    fileMode: !values.has('core.filemode') || isOn('core.filemode'),
    promisors,
  }
}
