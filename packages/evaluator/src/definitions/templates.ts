import { PuppetError, Source } from '@pupcat/diagnostics'
import { NodeMemo } from '@pupcat/loader'
import { parseEpp } from '@pupcat/parser'
import type { RubyTemplate } from '@pupcat/ruby'
import { regexpProblem } from '@pupcat/types'
import { BoundedMemo } from '../bounded-memo.ts'
import type { Codebase } from '../codebase.ts'
import { EppTemplate } from './epp-template.ts'

/** Puppet's name for the file of an inline EPP template, in errors and in the catalog. */
export const INLINE_EPP = 'inlined-epp-text'
const INLINE_TEMPLATES = 2000

/** An environment's ERB and EPP templates, each found and compiled once. */
export class Templates {
  private readonly erbFiles: NodeMemo<string, RubyTemplate>
  private readonly eppFiles: NodeMemo<string, EppTemplate>
  private readonly inlineErbs = new BoundedMemo<RubyTemplate>(INLINE_TEMPLATES)
  private readonly inlineEpps = new BoundedMemo<EppTemplate>(INLINE_TEMPLATES)

  constructor(private readonly codebase: Codebase) {
    this.erbFiles = new NodeMemo(codebase.layout.reads)
    this.eppFiles = new NodeMemo(codebase.layout.reads)
  }

  erb(name: string): RubyTemplate {
    const { layout, ruby } = this.codebase
    return this.erbFiles.get(name, () => ruby.loadTemplate(layout.files.source(this.locate(name))))
  }

  epp(name: string): EppTemplate {
    const { layout } = this.codebase
    return this.eppFiles.get(name, () => {
      const isComplete = name.endsWith('.epp') || (name.startsWith('/') && layout.findTemplate(name) !== undefined)
      const { source, template } = layout.epp(this.locate(isComplete ? name : `${name}.epp`))
      return new EppTemplate(source, template)
    })
  }

  inlineErb(text: string): RubyTemplate {
    return this.inlineErbs.get(text, () => this.codebase.ruby.loadTemplate(new Source(null, text)))
  }

  inlineEpp(text: string): EppTemplate {
    return this.inlineEpps.get(text, () => {
      const source = new Source(INLINE_EPP, text)
      return new EppTemplate(source, parseEpp(source, { limits: this.codebase.options.limits, regexpProblem }))
    })
  }

  private locate(name: string): string {
    const { layout } = this.codebase
    const path = layout.findTemplate(name)
    if (path !== undefined) return path
    const [moduleName = '', ...rest] = name.split('/')
    const directory = layout.module(moduleName)?.directory
    const where = directory
      ? `Looked for ${directory}/templates/${rest.join('/')}.`
      : `There is no module '${moduleName}'.`
    const hint = name.startsWith('/') ? layout.files.outsideHint(name) : where
    throw new PuppetError('FILE_NOT_FOUND', `Could not find template '${name}'`, { hint })
  }
}
