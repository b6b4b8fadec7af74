export const PAGE_BYTES = 65_536
/** The build writes this into CRuby's memory section. */
export const MEMORY_LIMIT_BYTES: number = 768 * 1024 * 1024
