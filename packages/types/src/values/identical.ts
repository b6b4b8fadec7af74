/**
 * `===`, for a memo's check. Where the two are one string or object, V8 answers this without reading either from
 * memory, which it does for `===`. A value that was last used for another node is no longer in the processor's cache.
 */
export const identical: (a: unknown, b: unknown) => boolean = Object.is
