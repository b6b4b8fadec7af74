export { fromRichData } from './from-data.ts'
export { dataJson, parameterJson, quoteJson } from './json.ts'
export { toRichData } from './to-data.ts'
