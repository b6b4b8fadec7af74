import { join } from 'node:path'
import {
  type DiffOptions,
  type DiffReport,
  diffCatalogs,
  diffEnvironment,
  type EnvironmentOptions,
  openEnvironment,
} from '@pupcat/api'
import { scratchFolder } from '@pupcat/harness'

/** Compares the working tree with main, unless `options` say otherwise. */
export async function diffOf(directory: string, options: Partial<DiffOptions> = {}, opened: EnvironmentOptions = {}) {
  return diffEnvironment(await openEnvironment({ directory, ...opened }), { from: { ref: 'main' }, ...options })
}

/** The diff of one node between two pieces of code. */
export async function diffOfCode(before: string, after: string, options = {}) {
  const environment = await openEnvironment({ directory: scratchFolder() })
  return diffCatalogs(await environment.compile({ code: before }), await environment.compile({ code: after }), options)
}

export function statusesOf(report: DiffReport) {
  return Object.fromEntries(report.nodes.map(({ node, status }) => [node, status]))
}

export function changesOf(report: DiffReport, node = report.nodes[0].node) {
  return (report.nodes.find((entry) => entry.node === node).changes ?? []).map((id) => report.changes[id])
}

/** Text that each format has a reason to take for its own syntax. */
export const HOSTILE =
  '\u001b[2J\u009b\u202e\0\r```` </details> ]]> </script><img src=x onerror="document.title=1">&amp;'

/** The diff of two folders of catalogs. `resources` gives a node's old or new resources, or text that is no catalog. */
export function fleetDiff(
  nodes: string[],
  resources: (node: string, isNew: boolean) => object[] | string,
  options = {},
) {
  const files = nodes.flatMap((node) =>
    [false, true].map((isNew) => {
      const given = resources(node, isNew)
      return [
        `${isNew ? 'new' : 'old'}/${node}.json`,
        typeof given === 'string' ? given : JSON.stringify({ resources: given }),
      ]
    }),
  )
  const folder = scratchFolder(Object.fromEntries(files))
  return diffCatalogs(join(folder, 'old'), join(folder, 'new'), options)
}

export function fileResource(title: string, parameters: object = {}) {
  return { type: 'File', title, file: 'site.pp', line: 1, parameters }
}

export function effectsOf(report: DiffReport, node = report.nodes[0].node) {
  return (report.nodes.find((entry) => entry.node === node).effects ?? []).map((id) => report.effects[id])
}
