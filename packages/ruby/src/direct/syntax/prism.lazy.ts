export { parsePrism } from '@ruby/prism/src/parsePrism.js'
