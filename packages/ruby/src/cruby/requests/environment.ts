import { coreResourceType, METAPARAMETERS, vendoredResourceType } from '@pupcat/catalog'
import { deepCopy } from '@pupcat/types'
import { depthError, memoryError, refusalError, unsupportedError } from '../errors.ts'
import { asText, asTexts } from '../expect.ts'
import type { Requests } from './index.ts'

export const ENVIRONMENT_REQUESTS: Requests = {
  setting: ([name], { options }) => options.running()?.setting(asText(name)),
  environment: (_, { options: { layout } }) => [layout.name, layout.directory, [...layout.modulePath]],
  modules: (_, { options }) => options.layout.modules().map(({ name, directory }) => [name, directory]),
  find_template: ([name], { options }) => options.layout.findTemplate(asText(name)),
  find_file: ([name], { options }) => options.layout.findFile(asText(name)),
  find_library: ([feature], { options }) => options.layout.findRubyLibrary(asText(feature)),
  has_module_libs: (_, { options }) => options.layout.options.moduleLibs === true,
  built_in_type: ([name]) => {
    const info = coreResourceType(asText(name)) ?? vendoredResourceType(asText(name))
    return info && [[...info.attributes], [...info.namevars]]
  },
  metaparameters: () => [...METAPARAMETERS],
  ask_node: (question, { askNode }) => deepCopy(askNode?.(asTexts(question)) ?? null),
  provider_files: ([name], { options: { layout } }) =>
    layout
      .providerFolders(asText(name))
      .flatMap((folder) => layout.files.list(folder).map((file) => `${folder}/${file}`))
      .filter((path) => path.endsWith('.rb')),
  file_probes: (_, { interpreter }) => interpreter.files.log.probes,
  refuse: ([attempt], _, subject) => {
    throw refusalError(subject, asText(attempt))
  },
  random_bytes: ([count], session) =>
    Array.from({ length: Number(count) }, () =>
      Math.floor((session.interpreter.compilation?.random() ?? Math.random()) * 256),
    ),
  unsupported: ([feature], _, subject) => {
    throw unsupportedError(subject, asText(feature))
  },
  exhausted: ([what], _, subject) => {
    throw what === 'memory' ? memoryError(subject) : depthError(subject)
  },
}
