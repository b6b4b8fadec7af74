import { PFloat } from '@pupcat/types'
import { floatFunction } from '../../float-functions.ts'
import { asText } from '../expect.ts'
import type { Requests } from './index.ts'

export const NUMBER_REQUESTS: Requests = {
  float_function: ([name, given]) => {
    const numbers = Array.isArray(given) ? given.map((item) => (item instanceof PFloat ? item.value : Number.NaN)) : []
    const result = floatFunction(asText(name), numbers)
    return result === undefined ? null : new PFloat(result)
  },
}
