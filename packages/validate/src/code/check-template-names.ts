import { didYouMean } from '@pupcat/diagnostics'
import { type Ast, walk } from '@pupcat/parser'
import type { Findings } from '../findings.ts'
import { type ParsedFile, placeOf } from '../project/definitions.ts'
import type { Project } from '../project/project.ts'

/** Reports a literal name in `template()` or `epp()` whose module is installed, but has no such template. */
export function checkTemplateNames({ layout }: Project, { tree, source }: ParsedFile, findings: Findings): void {
  const check = (node: Ast.Expression, extension: string): void => {
    if (node.kind !== 'string') return
    const name = node.value.endsWith(extension) ? node.value : node.value + extension
    const module = layout.module(name.split('/', 1).join())
    if (!module || layout.findTemplate(name)) return
    const folder = `${module.directory}/templates`
    const known = layout.files.glob('**/*', folder).map((path) => module.name + path.slice(folder.length))
    findings.add('error', 'FILE_NOT_FOUND', `Could not find template '${name}'`, {
      place: placeOf(source, node),
      hint: didYouMean(name, known),
    })
  }
  walk(tree, (node) => {
    if (node.kind !== 'call' || node.callee.kind !== 'word') return
    if (node.callee.value === 'template') for (const arg of node.args) check(arg, '')
    if (node.callee.value === 'epp' && node.args[0]) check(node.args[0], '.epp')
  })
}
