export { getDecoder } from '@ruby/prism/src/decoding.js'
export { parsePrism } from '@ruby/prism/src/parsePrism.js'
