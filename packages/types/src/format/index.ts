export { inspectString, puppetQuote } from './quote.ts'
export { rubyInspect, rubyToString } from './ruby-text.ts'
export { stringify } from './stringify.ts'
