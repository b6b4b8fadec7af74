export { PRegexp } from './regexp.ts'
export { escapeRegexp } from './source-text.ts'
export { rubySplit } from './split.ts'
export { expandReplacement, rubySubstitute } from './substitute.ts'
