import type { Files } from '../files/files.ts'
import { LEGACY_FUNCTIONS, RUBY_DATA_TYPES, RUBY_FUNCTIONS } from './autoloader.ts'

export type NameKind = 'class' | 'function' | 'dataType' | 'resourceType'

const FOLDERS: Readonly<Record<NameKind, { puppet: string; ruby: string[] }>> = {
  class: { puppet: 'manifests', ruby: [] },
  function: { puppet: 'functions', ruby: [RUBY_FUNCTIONS, LEGACY_FUNCTIONS] },
  dataType: { puppet: 'types', ruby: [RUBY_DATA_TYPES] },
  resourceType: { puppet: 'manifests', ruby: ['puppet/type'] },
}

/** The names that the files of one module, or of the environment, should define. Judged by paths alone. */
export function namesIn(files: Files, kind: NameKind, directory: string, module: string | undefined): string[] {
  const under = (folder: string, extension: string): string[] => {
    const base = `${directory}/${folder}`
    const paths = files.glob(`**/*${extension}`, base)
    return paths.map((path) => path.slice(base.length + 1, -extension.length).replaceAll('/', '::'))
  }
  const { puppet, ruby } = FOLDERS[kind]
  if (module === undefined && puppet === 'manifests') return kind === 'class' ? [] : under('.resource_types', '.pp')
  const qualify = (name: string): string => {
    if (module === undefined) return name
    return name === (puppet === 'manifests' ? 'init' : 'init_typeset') ? module : `${module}::${name}`
  }
  return [...under(puppet, '.pp').map(qualify), ...ruby.flatMap((folder) => under(`lib/${folder}`, '.rb'))]
}
