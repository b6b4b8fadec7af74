import { existsSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import { checkOptions, withCompileErrors } from '@pupcat/compiler'
import * as z from 'zod/mini'
import github from '../../../examples/ci/github-actions.yml?raw'
import gitlab from '../../../examples/ci/gitlab-ci.yml?raw'
import { createFile } from './create-file.ts'

export type CiService = 'github' | 'gitlab'

export interface WorkflowResult {
  readonly path: string
  /** False if the file was there already, and is as it was. */
  readonly isWritten: boolean
  /** What a person must still do for it to run. */
  readonly notes: readonly string[]
}

/** The service that the repository shows signs of. */
export function likelyService(root: string): CiService {
  const top = topOf(root)
  return existsSync(join(top, '.gitlab-ci.yml')) && !existsSync(join(top, '.github/workflows')) ? 'gitlab' : 'github'
}

/** Adds the pull request gate of `examples/ci` to the repository of `directory`. It replaces no file. */
export async function writeWorkflow(directory: string, service: CiService): Promise<WorkflowResult> {
  return withCompileErrors(() => {
    checkOptions(z.literal(['github', 'gitlab']), service, 'The CI service')
    const root = resolve(directory)
    const top = topOf(root)
    const isIncluded = service === 'gitlab' && existsSync(join(top, '.gitlab-ci.yml'))
    const name =
      service === 'github' ? '.github/workflows/pupcat.yml' : isIncluded ? '.gitlab/pupcat.yml' : '.gitlab-ci.yml'
    // An example's first line says where to copy it.
    const isWritten = createFile(top, name, (service === 'github' ? github : gitlab).replace(/^#.*\n/, ''))
    const notes = [
      isIncluded && `Add "include: ${name}" to .gitlab-ci.yml.`,
      !existsSync(join(top, 'package-lock.json')) &&
        "The workflow runs 'npm ci', so add pupcat with 'npm install --save-dev', and commit package.json and its lock file.",
      top !== root &&
        `The workflow runs at the top of the repository, so add -C ${relative(top, root)} to its commands.`,
    ]
    return { path: join(top, name), isWritten, notes: notes.filter((note) => note !== false) }
  })
}

/** A service looks for workflows only at the top of the checkout. */
function topOf(root: string): string {
  for (let folder = root; folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, '.git'))) return folder
  }
  return root
}
