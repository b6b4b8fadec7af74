import { CompileError } from '@pupcat/compiler'
import { compareText } from '@pupcat/fleet'
import type { Workspace } from '@pupcat/site'
import { ownFiles } from '@pupcat/validate'
import { DiskPaths } from './disk-paths.ts'
import { askFleet, checkReachOptions, type ReachOptions } from './fleet-reach.ts'
import { FleetUsage } from './fleet-usage.ts'
import { unusedCode } from './own-code.ts'
import { keysIn, unusedData } from './own-data.ts'
import type { UnusedReport } from './unused-report.ts'

/** The repository's own classes, defines, functions, templates, data files and Hiera keys that no node reaches. */
export async function unused(workspace: Workspace, options: ReachOptions): Promise<UnusedReport> {
  try {
    checkReachOptions(options, 'unused()')
    // The workers see the files as they are now, so this thread must too.
    workspace.refresh()
    const { site } = workspace
    const { layout, hiera } = site.compiler.evaluator.codebase
    const files = ownFiles(site)
    const data = files.flatMap(({ path, dataFormat }) => (dataFormat ? { path, format: dataFormat } : []))
    const usage = new FleetUsage(new DiskPaths(layout))
    for (const file of data) usage.followKeys(file.path, keysIn(hiera, file))
    const { total, failed } = await askFleet(workspace, options, ({ reach }) => reach && usage.add(reach))

    for (const { path } of files.filter((file) => file.isAutoloaded && !file.parsed())) {
      workspace.log([{ level: 'warning', message: `${path} does not parse, so what it defines is not listed` }])
    }
    const items = [
      ...unusedCode(layout, files, usage, Object.keys(site.config?.data.stubs ?? {})),
      ...data.flatMap((file) => unusedData(hiera, file, usage, site.settings.root)),
    ]
    site.flush()
    items.sort((a, b) => compareText(a.file, b.file) || a.line - b.line)
    return { version: 1, total, unused: items, failed }
  } catch (error) {
    throw CompileError.from(error)
  }
}
