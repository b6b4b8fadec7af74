import { RichValue, type Value } from './value.ts'

/** Equal for two plain values only if no code can tell them apart. Unlike `hashKeyOf`, it minds the order of a hash. */
export function exactText(value: Value): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value !== 'object' || value === null) return String(value)
  // The text tells -0.0 from 0.0, which are one hash key.
  if (value instanceof RichValue) return `<${JSON.stringify([value.hashKey(), value.toString()])}>`
  if (Array.isArray(value)) return `[${value.map(exactText).join()}]`
  let text = '{'
  value.forEach((item, key) => {
    text += `${exactText(key)}=${exactText(item)},`
  })
  return `${text}}`
}
