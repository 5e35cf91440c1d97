import type { Int } from './values.js'

export const mathAbs = (x: number): number => Math.abs(x)
export const mathFloor = (x: number): number => Math.floor(x)
export const mathCeil = (x: number): number => Math.ceil(x)
export const mathTrunc = (x: number): number => Math.trunc(x)
export const mathSqrt = (x: number): number => Math.sqrt(x)
export const mathMod = (x: number, y: number): number => x % y
export const mathNaN = (): number => Number.NaN
export const mathInf = (sign: Int): number => (sign >= 0 ? Infinity : -Infinity)
export const mathIsNaN = (x: number): boolean => Number.isNaN(x)
export const mathIsInf = (x: number, sign: Int): boolean =>
  (sign >= 0 && x === Infinity) || (sign <= 0 && x === -Infinity)

/** Half goes away from zero. */
export const mathRound = (x: number): number => (x < 0 ? -Math.round(-x) : Math.round(x))

/** An infinity wins over NaN. */
export const mathMax = (x: number, y: number): number =>
  x === Infinity || y === Infinity ? Infinity : Math.max(x, y)
export const mathMin = (x: number, y: number): number => -mathMax(-x, -y)

export const mathModf = (x: number): [whole: number, fraction: number] => [Math.trunc(x), x % 1]

/** Whole powers are taken by repeated squaring, which rounds as Go does. Others may differ in the last digit. */
export function mathPow(x: number, y: number): number {
  if (x === 1 || (x === -1 && Math.abs(y) === Infinity)) return 1
  if (!Number.isInteger(y) || !Number.isFinite(x ** Math.abs(y)) || Math.abs(x) ** Math.abs(y) < 2 ** -1022)
    return x ** y
  let result = 1
  for (let left = Math.abs(y), square = x; left > 0; left = Math.floor(left / 2), square *= square)
    if (left % 2 === 1) result *= square
  return y < 0 ? 1 / result : result
}

export function mathPow10(n: Int): number {
  if (n > 308 || n < -323) return n > 0 ? Infinity : 0
  // Go multiplies two powers from its tables.
  const small = Math.abs(Number(n)) % 32
  return n < 0
    ? Number(`1e${Number(n) + small}`) / Number(`1e${small}`)
    : Number(`1e${Number(n) - small}`) * Number(`1e${small}`)
}
