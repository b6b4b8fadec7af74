import { Source } from '@pupcat/diagnostics'
import { checkEpp, checkManifest, type ParseOptions, parseManifest } from '@pupcat/parser'

export const source = (text: string) => new Source(null, text)
export const parse = (text: string, options?: ParseOptions) => parseManifest(source(text), options)
export const errorOf = (text: string, options?: ParseOptions) => checkManifest(source(text), options).errors[0]
export const eppErrorOf = (text: string) => checkEpp(source(text)).errors[0]
