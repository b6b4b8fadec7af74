import { angle, exponential, fixed, logarithm, over, rounded, sineAndCosine, squareRoot, times } from './fixed-point.ts'

/** Beyond these, fixed-point numbers have too few digits. */
const SMALLEST = 1e-20
const LARGEST = 1e20
const LARGEST_EXPONENT = 700

/**
 * Ruby's `**` (as `pow`) and the functions of Math. JavaScript, WebAssembly and Puppet's C library each get the last
 * digit wrong at times, Puppet's least often, so this gives the nearest double to the true result. Undefined for an
 * unknown name, and for arguments that are extreme or outside the function's domain.
 */
export function floatFunction(name: string, args: readonly number[]): number | undefined {
  const [x = Number.NaN, y] = args
  if (args.length > 2 || !args.every(Number.isFinite)) return undefined
  return y === undefined ? ofOne(name, x) : ofTwo(name, x, y)
}

function isModerate(x: number): boolean {
  return Math.abs(x) > SMALLEST && Math.abs(x) < LARGEST
}

function ofOne(name: string, x: number): number | undefined {
  if (name === 'sqrt') return x >= 0 ? Math.sqrt(x + 0) : undefined
  if (name === 'exp') return Math.abs(x) < LARGEST_EXPONENT ? exponential(fixed(x)) : undefined
  if (name.startsWith('log')) return x > 1e-300 && x < 1e300 ? logarithmNamed(name, x) : undefined
  if (x === 0) return name === 'cos' ? 1 : x
  if (!isModerate(x)) return undefined
  if (name === 'cbrt') return cubeRoot(x)
  if (name === 'atan') return rounded(angle(x, 1))
  const [sine, cosine] = sineAndCosine(fixed(x))
  if (name === 'tan') return rounded(over(sine, cosine))
  return name === 'sin' ? rounded(sine) : name === 'cos' ? rounded(cosine) : undefined
}

/** Ruby on Linux takes one more step of Newton's method, in doubles. */
function cubeRoot(x: number): number {
  const root = Math.sign(x) * exponential(logarithm(Math.abs(x)) / 3n)
  return (2 * root + x / root / root) / 3
}

function logarithmNamed(name: string, x: number): number | undefined {
  if (name === 'log') return rounded(logarithm(x))
  if (name === 'log2') return rounded(over(logarithm(x), logarithm(2)))
  if (name !== 'log10') return undefined
  // Puppet's C library rounds at each step of this sum, with log10(2) in two parts of which the first has 40 bits.
  const floor = Math.floor(Math.log2(x))
  const exponent = (2 ** floor > x ? floor - 1 : floor) + (x < 1 ? 1 : 0)
  const ofTwo = over(logarithm(2), logarithm(10))
  const high = Math.floor(rounded(ofTwo) * 2 ** 41) / 2 ** 41
  const low = rounded(ofTwo - fixed(high))
  return exponent * low + Math.LOG10E * rounded(logarithm(x / 2 ** exponent)) + exponent * high
}

function ofTwo(name: string, x: number, y: number): number | undefined {
  if (name === 'pow') return power(x, y)
  if (name === 'log') {
    const [top, bottom] = [ofOne(name, x), ofOne(name, y)]
    return top === undefined || !bottom ? undefined : top / bottom
  }
  if (!isModerate(x) || !isModerate(y)) return undefined
  if (name === 'atan2') return rounded(angle(x, y))
  const square = times(fixed(x), fixed(x)) + times(fixed(y), fixed(y))
  return name === 'hypot' ? rounded(squareRoot(square, Math.hypot(x, y))) : undefined
}

function power(base: number, exponent: number): number | undefined {
  if (base === 0 || exponent === 0) return base ** exponent
  if ((base < 0 && !Number.isInteger(exponent)) || !isModerate(exponent)) return undefined
  const size = Math.abs(base)
  if (size < 1e-300 || size > 1e300 || Math.abs(Math.log(size) * exponent) > LARGEST_EXPONENT) return undefined
  return (base < 0 && exponent % 2 !== 0 ? -1 : 1) * exponential(times(logarithm(size), fixed(exponent)))
}
