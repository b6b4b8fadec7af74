// Real numbers as multiples of 2^-256, which leaves room to round any result here to the nearest double.

const BITS = 256n
export const ONE: bigint = 1n << BITS

export function fixed(value: number): bigint {
  return BigInt(Math.round(value * 2 ** Number(BITS)))
}

/** The nearest double to `value * 2^exponent`. */
export function rounded(value: bigint, exponent = 0): number {
  // The last bits are noise, and would push a result that lies halfway to the wrong side.
  return (Number((value + (1n << 47n)) >> 48n) / 2 ** (Number(BITS) - 48)) * 2 ** exponent
}

export function times(a: bigint, b: bigint): bigint {
  return (a * b) / ONE
}

export function over(a: bigint, b: bigint): bigint {
  return (a << BITS) / b
}

/** x + x³/3 + x⁵/5 …, which is atanh, or with alternating signs atan. */
function oddPowers(x: bigint, sign: bigint): bigint {
  const factor = times(x, x) * sign
  let sum = 0n
  for (let power = x, divisor = 1n; power !== 0n; power = times(power, factor), divisor += 2n) sum += power / divisor
  return sum
}

function logOfTwo(): bigint {
  return 2n * oddPowers(ONE / 3n, 1n)
}

export function pi(): bigint {
  return 16n * oddPowers(ONE / 5n, -1n) - 4n * oddPowers(ONE / 239n, -1n)
}

export function logarithm(value: number): bigint {
  const exponent = Math.floor(Math.log2(value))
  const mantissa = fixed(value / 2 ** exponent)
  return 2n * oddPowers(over(mantissa - ONE, mantissa + ONE), 1n) + BigInt(exponent) * logOfTwo()
}

/** Calls `add` with each xⁿ/n!. */
function eachTerm(x: bigint, add: (term: bigint, n: number) => void): void {
  for (let term = ONE, n = 0; term !== 0n; term = times(term, x) / BigInt(++n)) add(term, n)
}

/** The nearest double to e^x. */
export function exponential(x: bigint): number {
  const unit = logOfTwo()
  let sum = 0n
  eachTerm(x % unit, (term) => {
    sum += term
  })
  return rounded(sum, Number(x / unit))
}

export function sineAndCosine(x: bigint): [sine: bigint, cosine: bigint] {
  let [sine, cosine] = [0n, 0n]
  eachTerm(x % (2n * pi()), (term, n) => {
    const signed = n % 4 < 2 ? term : -term
    if (n % 2 === 1) sine += signed
    else cosine += signed
  })
  return [sine, cosine]
}

/** The angle of a point: JavaScript's answer, and the small angle by which that misses. */
export function angle(y: number, x: number): bigint {
  const guess = fixed(Math.atan2(y, x))
  const [sine, cosine] = sineAndCosine(guess)
  const across = times(fixed(y), cosine) - times(fixed(x), sine)
  return guess + oddPowers(over(across, times(fixed(x), cosine) + times(fixed(y), sine)), -1n)
}

/** Newton's method, from a guess that is right to 50 bits. */
export function squareRoot(square: bigint, guess: number): bigint {
  let root = fixed(guess)
  for (let step = 0; step < 3; step++) root = (root + over(square, root)) / 2n
  return root
}
