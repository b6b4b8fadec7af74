import { unlessFaulty } from '@pupcat/diagnostics'
import type { Project } from './project.ts'

const CODE = [
  'manifests/**/*.pp',
  'functions/**/*.pp',
  'templates/**/*.{epp,erb}',
  'lib/puppet/{,parser/}functions/**/*.rb',
]
const LOOKS_UP = /(?:\b|_)(?:lookup|hiera\w*)\b/
const COMMENT_LINE = /^\s*#.*/gm
/** A key may reach `lookup()` through a variable or a list, so any quoted name beside one counts. */
const QUOTED_NAME = /["'](\w+(?:::\w+)+)[."']/g
const COMPUTED_KEY = /(?:\b(?:lookup|hiera\w*)\W{1,12}|=\s*)"((?:[\w:.]|[$#]\{[^}]*\}|\$)+)"/g
const IN_DATA = /%\{\s*(?:lookup|hiera|alias)\(\W{1,4}(\w+(?:::\w+)+)/g
const INTERPOLATION = /[$#]\{[^}]*\}|\$(?:::)?\w+(?:::\w+)*/g

interface Keys {
  readonly exact: ReadonlySet<string>
  readonly patterns: readonly RegExp[]
}

/** The keys that code and data read by name, and that so need be no class's parameter. Files are searched as text. */
export class LookedUpKeys {
  private readonly byModule = new Map<string | undefined, Keys>()

  constructor(private readonly project: Project) {}

  /** It searches the likeliest places first, and stops when it has found the key. */
  has(key: string): boolean {
    const [owner] = key.split('::', 1)
    return [owner, undefined, ...this.project.layout.moduleNames()].some((module) => {
      const keys = this.byModule.get(module) ?? this.search(module)
      this.byModule.set(module, keys)
      return keys.exact.has(key) || keys.patterns.some((pattern) => pattern.test(key))
    })
  }

  /** With no module, the environment's own files. */
  private search(module: string | undefined): Keys {
    const { layout, definitions, hierarchy } = this.project
    const read = (path: string): string => unlessFaulty(() => layout.files.text(path)) ?? ''
    const directory = module === undefined ? layout.directory : layout.module(module)?.directory
    const paths = directory === undefined ? [] : CODE.flatMap((pattern) => layout.files.glob(pattern, directory))
    const code = [...new Set([...paths, ...(module === undefined ? definitions.sitePaths() : [])])]
      .map(read)
      .filter((text) => LOOKS_UP.test(text))
      .map((text) => text.replace(COMMENT_LINE, '').replace(/\$\{module_name\}/g, module ?? ''))
      .filter((text) => LOOKS_UP.test(text))
    const data = Array.from(hierarchy.dataFiles(module).keys(), read)
    return {
      exact: new Set([...captures(code, QUOTED_NAME), ...captures(data, IN_DATA)]),
      patterns: captures(code, COMPUTED_KEY).flatMap(toPattern),
    }
  }
}

function captures(texts: readonly string[], pattern: RegExp): string[] {
  return texts.flatMap((text) => Array.from(text.matchAll(pattern), ([, captured = '']) => captured))
}

/** A key that is all interpolation would match every key, so it counts for none. */
function toPattern(template: string): RegExp[] {
  const [root = ''] = template.replace(INTERPOLATION, '*').split('.', 1)
  const isUseful = /^[\w:*]+$/.test(root) && /\w/.test(root) && root.includes('::') && root.includes('*')
  return isUseful ? [new RegExp(`^${root.replace(/\*+/g, '.+')}$`)] : []
}
