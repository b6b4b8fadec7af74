import { statSync } from 'node:fs'
import { resolve } from 'node:path'
import { isInside } from '@pupcat/compiler'
import { type Limits, PuppetError, type Source } from '@pupcat/diagnostics'
import { type Classification, parseAnswer } from './answer.ts'
import { type ClassifierFolder, readAnswer } from './folder.ts'
import { askProgram, type ClassifierProgram } from './program.ts'

export type ClassifierSettings = ClassifierFolder | ClassifierProgram

const DEFAULT_SECONDS = 30

/** `enc` is a folder, a program, or like Puppet's `external_nodes`, a program and its arguments between spaces. */
export function resolveClassifier(enc: string, root: string, seconds = DEFAULT_SECONDS): ClassifierSettings {
  const path = resolve(enc)
  const found = statSync(path, { throwIfNoEntry: false })
  if (found?.isDirectory()) return { folder: path, root: isInside(path, root) ? root : undefined }
  if (found) return { program: path, args: [], seconds }
  const [program = '', ...args] = enc.trim().split(/\s+/)
  if (!program.includes('/') || statSync(program, { throwIfNoEntry: false })) return { program, args, seconds }
  throw new PuppetError('BAD_CONFIG', `The classifier ${resolve(program)} does not exist`)
}

/** Asks once for each node. */
export class Classifier {
  private readonly answers = new Map<string, Source>()

  constructor(
    private readonly settings: ClassifierSettings,
    private readonly limits: Limits,
  ) {}

  /** Gives a fresh copy, which the caller may change. */
  classify(node: string): Classification {
    return parseAnswer(this.answer(node), node, this.limits)
  }

  answer(node: string): Source {
    const { settings, limits } = this
    const answer =
      this.answers.get(node) ??
      ('folder' in settings ? readAnswer(settings, node, limits) : askProgram(settings, node, limits))
    this.answers.set(node, answer)
    return answer
  }
}
