export type { ConversionContext } from './constructor.ts'
export { needsNoConversion, newInstance, newSignatures } from './new-instance.ts'
export { parseNumber, parseRubyFloat, parseRubyInteger } from './number-text.ts'
