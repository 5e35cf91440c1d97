import { wellFormed } from '../text.js'
import { deref } from './panic.js'

/** Takes a `Regexp`, or a native expression without the flags `g` and `y`, which spares a bundle re2js. */
export const regexpMatchString = (
  expression: { test(text: string): boolean } | null,
  text: string,
): boolean => deref(expression).test(wellFormed(text))
