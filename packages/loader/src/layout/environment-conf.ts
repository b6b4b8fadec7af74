import { dirname, resolve } from 'node:path'
import { type Place, PuppetError, Source } from '@pupcat/diagnostics'
import { decodeUserText } from '../files/encoding.ts'
import type { Files } from '../files/files.ts'
import type { LayoutOptions } from './options.ts'

/** The folder of an environment in which `pupcat install` keeps its notes. */
export const INSTALL_STATE = '.pupcat'
/** The file that names the folder of the Puppetfile's modules, where that is not `modules`. */
export const INSTALLED_MODULE_PATH: string = `${INSTALL_STATE}/modulepath`

interface Setting {
  readonly value: string
  readonly place: Place
}

/** What an environment's `environment.conf` decides, unless the options do. Puppet's defaults fill in the rest. */
export function readEnvironmentConf(
  files: Files,
  options: LayoutOptions,
): { modulePath: string[]; manifestPath: string; written: ReadonlyMap<string, string> } {
  const conf = new EnvironmentConf(files, options)
  return {
    modulePath: [...(options.modulePath ?? conf.modulePath())],
    manifestPath: options.manifest ?? conf.manifest(),
    written: conf.written(),
  }
}

class EnvironmentConf {
  private readonly settings: ReadonlyMap<string, Setting>

  constructor(
    private readonly files: Files,
    private readonly options: LayoutOptions,
  ) {
    const path = `${options.directory}/environment.conf`
    const bytes = files.bytes(path)
    this.settings = bytes ? parseSettings(new Source(path, decodeUserText(bytes))) : new Map()
  }

  written(): Map<string, string> {
    return new Map(Array.from(this.settings, ([name, { value }]) => [name, value]))
  }

  /** Where the file does not name a Puppetfile's `moduledir`, the server must have it on its base module path. */
  modulePath(): string[] {
    const { directory, baseModulePath } = this.options
    const written = this.modulePathOver(baseModulePath)
    const noted = this.files.text(`${directory}/${INSTALLED_MODULE_PATH}`)?.trimEnd()
    const installed = noted && resolve(directory, noted)
    return installed && !written.includes(installed) ? this.modulePathOver([installed, ...baseModulePath]) : written
  }

  private modulePathOver(baseModulePath: readonly string[]): string[] {
    const { directory } = this.options
    const setting = this.settings.get('modulepath')
    if (!setting) return [`${directory}/modules`, ...baseModulePath]
    return this.interpolate(setting, baseModulePath)
      .split(':')
      .filter((entry) => entry !== '')
      .flatMap((entry) => (/[*?[{]/.test(entry) ? this.files.glob(entry, directory) : entry))
      .map((entry) => resolve(directory, entry))
  }

  manifest(): string {
    const setting = this.settings.get('manifest')
    return resolve(this.options.directory, setting ? this.interpolate(setting) : 'manifests')
  }

  private interpolate({ value, place }: Setting, baseModulePath = this.options.baseModulePath): string {
    const { name, directory, vendorModuleDirectory } = this.options
    const codeDirectory = dirname(dirname(directory))
    const known = new Map([
      ['basemodulepath', baseModulePath.join(':')],
      ['environment', name],
      ['environmentpath', dirname(directory)],
      ['codedir', codeDirectory],
      ['confdir', codeDirectory],
      ['vendormoduledir', vendorModuleDirectory ?? ''],
    ])
    return value.replace(/\$(\w+)|\$\{(\w+)\}/g, (expression, bare, braced) => {
      const found = known.get(bare ?? braced)
      if (found !== undefined) return found
      const hint = `environment.conf may use ${Array.from(known.keys(), (key) => `$${key}`).join(', ')}.`
      throw new PuppetError('BAD_CONFIG', `Could not find value for ${expression}`, { place, hint })
    })
  }
}

/** The first of two equal settings wins, and sections other than `[main]` are ignored. */
function parseSettings(source: Source): Map<string, Setting> {
  const settings = new Map<string, Setting>()
  let section = 'main'
  for (let line = 1; line <= source.lineCount; line++) {
    const text = source.lineText(line).trim()
    if (text === '' || text.startsWith('#')) continue
    const place = source.placeOfLine(line)
    const [, header, name, value = ''] = /^(?:\[(\w+)\]|(\w+)\s*=\s*(.*))$/.exec(text) ?? []
    if (header) section = header
    else if (!name) throw new PuppetError('BAD_CONFIG', `Could not match line ${text}`, { place })
    else if (section === 'main' && !settings.has(name)) {
      settings.set(name, { value: value.replace(/^["']|["']$/g, '').trimEnd(), place })
    }
  }
  return settings
}
