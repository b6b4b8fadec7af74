import { resolve } from 'node:path'
import { viewOfCatalog } from '@pupcat/catalog'
import {
  type NodeFile,
  nodeFileAt,
  nodeFiles,
  openBase,
  type Preview,
  previewFiles,
  typeContextOf,
} from '@pupcat/check'
import { checkOptions, withCompileErrors } from '@pupcat/compiler'
import { didYouMean, PuppetError } from '@pupcat/diagnostics'
import type { NodeOptions, Workspace } from '@pupcat/site'
import * as z from 'zod/mini'
import { OutputFolder } from './output-folder.ts'

export interface FileOptions extends NodeOptions {
  /** A copy of the machine's own files. With it, `file_line`, `ini_setting` and `augeas` edit them. It is only read. */
  readonly base?: string | undefined
  /** Leave secrets in the clear. */
  readonly showSecrets?: boolean | undefined
}

export interface FilesOptions extends FileOptions {
  /** Also write the files below this folder. */
  readonly out?: string | undefined
}

/** The files that a node would get. It is plain data. */
export interface NodeFiles {
  readonly version: 1
  readonly node: string
  /** Sorted by path. */
  readonly files: readonly NodeFile[]
}

export function files(workspace: Workspace, options: FilesOptions): NodeFiles {
  const { out, ...rest } = options
  const folder = withCompileErrors(() => {
    checkOptions(z.object({ out: z.optional(z.string().check(z.minLength(1))) }), { out }, 'files()')
    return out === undefined ? undefined : new OutputFolder(workspace.site.compiler.confined(resolve(out)))
  })
  const showSecrets = options.showSecrets === true
  const found = withPreview(workspace, rest, 'files()', folder, (preview, node): NodeFiles => {
    return { version: 1, node, files: nodeFiles(preview, showSecrets) }
  })
  return folder ? withCompileErrors(() => folder.write(found, showSecrets)) : found
}

export function file(workspace: Workspace, path: string, options: FileOptions): NodeFile {
  withCompileErrors(() => checkOptions(z.object({ path: z.string() }), { path }, 'file()'))
  return withPreview(workspace, options, 'file()', undefined, (preview, node) => {
    const found = nodeFileAt(preview, path, options.showSecrets === true)
    if (found) return found
    const known = preview.machine.entries().map((entry) => entry.path)
    throw new PuppetError('FILE_NOT_FOUND', `The catalog of ${node} does not manage ${path}`, {
      hint: didYouMean(path, known),
    })
  })
}

function withPreview<T>(
  workspace: Workspace,
  options: FileOptions,
  subject: string,
  folder: OutputFolder | undefined,
  finish: (preview: Preview, node: string) => T,
): T {
  const { base: path, showSecrets, ...nodeOptions } = options
  workspace.admit(nodeOptions, subject)
  const base = withCompileErrors(() => {
    const schema = z.object({
      base: z.optional(z.string().check(z.minLength(1))),
      showSecrets: z.optional(z.boolean()),
    })
    checkOptions(schema, { base: path, showSecrets }, subject)
    return path === undefined ? undefined : openBase(path, workspace.site.compiler, folder?.create())
  })
  const outcome = workspace.site.evaluate(nodeOptions, (node) =>
    finish(previewFiles(viewOfCatalog(node.catalog), typeContextOf(node), base), node.catalog.name),
  )
  return workspace.settle(outcome)
}
