export { assertNoByteOrderMark, byteOrderMarkOf, refuseWideEncoding, SAVE_AS_UTF8 } from './byte-order-mark.ts'
export { ERROR_CODES, type ErrorCode } from './error-codes.ts'
export { DEFAULT_LIMITS, type Limits, limitError, MemoryWatch } from './limits.ts'
export type { LogEntry, LogLevel, UpgradeNote } from './log.ts'
export {
  type CallFrame,
  type ErrorDetails,
  locate,
  PuppetError,
  type RelatedPlace,
  type RubyError,
  throwAll,
  UnexpectedEndError,
  UnknownNameError,
  unlessFaulty,
} from './puppet-error.ts'
export { Place, Source } from './source.ts'
export { didYouMean, nearest } from './suggest.ts'
export { printable, unicodeEscapes } from './terminal-text.ts'
