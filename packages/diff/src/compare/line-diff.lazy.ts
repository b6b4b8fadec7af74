export { diffArrays, structuredPatch } from 'diff'
