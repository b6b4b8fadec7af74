import { Place, refuseWideEncoding } from '@pupcat/diagnostics'
import type { Findings } from '../findings.ts'
import type { ProjectFile } from '../project/classify.ts'
import type { Project } from '../project/project.ts'

const PLUGIN_FOLDER = /^lib\/puppet\/(?:functions|parser\/functions|type)\//
const DECLARATION =
  /^[ \t]*(?:[\w:]+(?:\.|::))?(?:create_function|newfunction|newtype)[\s(]+(?::?["']|:)([\w:]+)["',)\s]/gm

export function checkErb({ layout, evaluator }: Project, { path }: ProjectFile, findings: Findings): void {
  const source = layout.files.source(path)
  refuseWideEncoding(path, source.text, source.placeOfLine(1))
  const error = source.text.includes('<%') ? evaluator.codebase.ruby.templateSyntaxError(source) : undefined
  if (!error) return
  const lastLine = source.lineAt(source.text.trimEnd().length)
  findings.add('error', 'SYNTAX', `Syntax error in the template's Ruby: ${error.message}`, {
    place: source.placeOfLine(Math.min(error.line, lastLine)),
  })
}

/** Checks that a Ruby function or resource type is named after its path. A computed name is not judged. */
export function checkPlugin({ layout }: Project, { path, inside }: ProjectFile, findings: Findings): void {
  const source = layout.files.source(path)
  const expected = inside.replace(PLUGIN_FOLDER, '').slice(0, -'.rb'.length).replaceAll('/', '::')
  const declarations = [...source.text.matchAll(DECLARATION)]
  const [first] = declarations
  if (!first || declarations.some(([, name]) => name?.toLowerCase() === expected)) return
  const [whole, name = ''] = first
  const at = first.index + whole.lastIndexOf(name)
  findings.add('error', 'BAD_MODULE', `The autoloader would not find '${name}' in this file`, {
    rule: 'AUTOLOADER',
    place: new Place(source, at, at, at + name.length),
    hint: `It reads this file for '${expected}'.`,
  })
}
