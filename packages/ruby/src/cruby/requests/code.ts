import { decodeBytes } from '@pupcat/types'
import { asText } from '../expect.ts'
import type { Session } from '../session.ts'
import type { Requests } from './index.ts'

/** Comments at the top of a file may be magic ones, and must stay ahead of any code. */
const HEADING = /^\ufeff?(?:[ \t]*(?:#[^\n]*)?\r?\n)*/

/** What lib/pupcat/code.rb and yaml_memo.rb ask for. Files are read through the node's file system each time, which records them. */
export const CODE_REQUESTS: Requests = {
  file_code: ([path], session) => {
    const code = session.precompiler.codeFor(textOf(asText(path), session), asText(path), session)
    return typeof code === 'string' ? null : code
  },
  plugin_code: ([path, isLegacy], session) => {
    const body = textOf(asText(path), session).replace(HEADING, '$&class Pupcat::FunctionFile; (')
    return session.precompiler.codeFor(`${body}\n); end`, asText(path), session, isLegacy === true)
  },
  template_code: ([handle], session) => {
    const { methodSource, file } = session.templates.get(handle)
    return methodSource && session.precompiler.codeFor(methodSource, file, session)
  },
  parsed_yaml: ([text, classes, aliases, symbolizesNames], { precompiler }) =>
    precompiler.parsedYaml(asText(text), [asText(classes), aliases === true, symbolizesNames === true]),
  template_source: ([handle], { templates }) => templates.get(handle).code,
}

function textOf(path: string, { interpreter }: Session): string {
  return decodeBytes(interpreter.files.read(path))
}
