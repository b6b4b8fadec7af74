import { changesBuiltIn, hidesBuiltInConstant, NAME_ONLY_CLASSES } from '../../direct/index.ts'
import { asOptionalText, asText } from '../expect.ts'
import type { Requests } from './index.ts'

/** What lib/pupcat/patches.rb reports. */
export const PATCH_REQUESTS: Requests = {
  patched_method: ([owner, given], { interpreter }) => {
    if (NAME_ONLY_CLASSES.includes(asText(owner))) return null
    const state = interpreter.compilation?.ruby.state
    const method = asOptionalText(given)
    if (method === undefined || changesBuiltIn(asText(owner), method)) state?.noteCRubyPatch(asText(owner))
    else state?.noteCRubyMethod(method)
    return null
  },
  added_constant: ([name], { interpreter }) => {
    if (hidesBuiltInConstant(asText(name))) interpreter.compilation?.ruby.state.noteCRubyPatch(asText(name))
    return null
  },
}
