import { isWithin } from '@pupcat/loader'
import { PHash, stringify, type Value } from '@pupcat/types'
import type { Findings } from '../findings.ts'
import type { ProjectFile } from '../project/classify.ts'
import { LOOKUP_OPTIONS } from '../project/hierarchy.ts'
import type { Project } from '../project/project.ts'

const DATA_FOLDERS = ['data', 'hieradata']
const CLASS_OF_KEY = /^([a-z]\w*(?:::\w+)*)::\w+$/

/** Names YAML that looks like Hiera data, but that no level reaches: it would otherwise pass for checked. */
export function checkUnreadData(project: Project, file: ProjectFile, content: Value, findings: Findings): void {
  const { layout, hierarchy } = project
  const { path, inside, module } = file
  if (!(content instanceof PHash) || inside.startsWith('examples/')) return
  const top = inside.includes('/') ? inside.slice(0, inside.indexOf('/')) : undefined
  const home = module?.directory ?? layout.directory
  const folder = `${home}/${top}`
  const listed = [...hierarchy.dataFiles(module?.name).keys(), ...hierarchy.dataFiles(undefined).keys()]
  const isWholeFolder = top !== undefined && !listed.some((other) => isWithin(other, folder))
  const isDataFolder = isWholeFolder && DATA_FOLDERS.includes(top)
  const isData = (key: string): boolean => isHieraKey(project, key) || (isDataFolder && CLASS_OF_KEY.test(key))
  if (!content.some((_, key) => isData(stringify(key)))) return
  const subject = isWholeFolder ? `unread data ${folder}` : undefined
  if (subject !== undefined && !project.isFirstMention(subject)) return
  const unread = isWholeFolder ? `the data in ${top}/` : 'this file'
  const hasConfig = layout.files.kind(`${home}/hiera.yaml`) !== undefined || (!module && layout.options.hieraConfig)
  const hint = hasConfig
    ? "No level with a built-in backend matches it. If a datadir is a server's path, map it with --map-path FROM=TO."
    : `There is no hiera.yaml${module ? ' in the module.' : '. Name a global one with --hiera-config FILE.'}`
  findings.add('warning', 'BAD_DATA', `No hierarchy reaches ${unread}, so it is checked only as YAML`, {
    rule: 'UNREAD_DATA',
    subject,
    place: layout.files.source(path).placeOfLine(1),
    hint,
  })
}

function isHieraKey({ definitions }: Project, key: string): boolean {
  const className = CLASS_OF_KEY.exec(key)?.[1]
  return key === LOOKUP_OPTIONS || (className !== undefined && definitions.find('class', className) !== undefined)
}
