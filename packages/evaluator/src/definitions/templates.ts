import { PuppetError, refuseWideEncoding, Source } from '@pupcat/diagnostics'
import { TrackedMap } from '@pupcat/loader'
import { parseEpp } from '@pupcat/parser'
import type { RubyTemplate } from '@pupcat/ruby'
import { PureMemo, regexpProblem } from '@pupcat/types'
import type { Codebase } from '../codebase.ts'
import { EppTemplate } from './epp-template.ts'

/** Puppet's name for the file of an inline EPP template, in errors and in the catalog. */
export const INLINE_EPP = 'inlined-epp-text'
const INLINE_TEMPLATES = 2000

/** An environment's ERB and EPP templates, each found and compiled once. */
export class Templates {
  private readonly erbFiles: TrackedMap<string, RubyTemplate>
  private readonly eppFiles: TrackedMap<string, EppTemplate>
  private readonly inlineErbs: PureMemo<string, RubyTemplate>
  private readonly inlineEpps: PureMemo<string, EppTemplate>

  constructor(private readonly codebase: Codebase) {
    this.erbFiles = new TrackedMap(codebase.layout.tracker)
    this.eppFiles = new TrackedMap(codebase.layout.tracker)
    this.inlineErbs = new PureMemo(INLINE_TEMPLATES, (text) => codebase.ruby.loadTemplate(new Source(null, text)))
    this.inlineEpps = new PureMemo(INLINE_TEMPLATES, (text) => {
      const source = new Source(INLINE_EPP, text)
      return new EppTemplate(source, parseEpp(source, { limits: codebase.options.limits, regexpProblem }))
    })
  }

  erb(name: string): RubyTemplate {
    const { layout, ruby } = this.codebase
    return this.erbFiles.get(name, () => {
      const path = this.locate(name)
      const source = layout.files.source(path)
      refuseWideEncoding(path, source.text)
      const template = ruby.loadTemplate(source)
      if (source.text.isWellFormed()) return template
      return { render: (scope) => scope.compilation.readAsUtf8(template.render(scope), path) }
    })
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
    return this.inlineErbs.get(text)
  }

  inlineEpp(text: string): EppTemplate {
    return this.inlineEpps.get(text)
  }

  private locate(name: string): string {
    const { layout } = this.codebase
    const path = layout.findTemplate(name)
    if (path !== undefined) return path
    const [moduleName = '', ...rest] = name.split('/')
    const directory = layout.module(moduleName)?.directory
    const where = (): string =>
      directory
        ? `Looked for ${directory}/templates/${rest.join('/')}.`
        : layout.withInstallAdvice(`There is no module '${moduleName}'.`, moduleName)
    const hint = name.startsWith('/') ? layout.files.outsideHint(name) : where()
    throw new PuppetError('FILE_NOT_FOUND', `Could not find template '${name}'`, { hint })
  }
}
