import { discover } from '@pupcat/compiler'
import { type InstallOptions, type InstallResult, install } from '@pupcat/install'
import { findCodeFolder, type Settings } from '@pupcat/site'
import type { Environment } from './environment.ts'

/** Installs the modules of a Puppetfile, `.fixtures.yml` or `metadata.json`. Open the environment again to use them. */
export async function installModules(environment: Environment, options: InstallOptions = {}): Promise<InstallResult> {
  const { workspace } = environment
  return install(inCodeFolder(workspace.site.settings), workspace, options)
}

/** An install comes before `init`, so no `pupcat.yaml` says yet that the code is in a subfolder. */
function inCodeFolder(settings: Settings): Settings {
  const { root, layout } = settings
  const folder = layout.directory === root ? findCodeFolder(root) : undefined
  if (folder === undefined) return settings
  const { directory, modules } = discover(folder, layout.name, { manifest: folder })
  return { ...settings, layout: { ...layout, directory, modules } }
}
