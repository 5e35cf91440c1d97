import { isErrorOf, markError } from '../../core/across-copies.js'

/** What Go would panic on. {@link recover} turns it into a verdict. */
export class GoPanic extends Error {
  override readonly name = 'GoPanic'

  constructor(message?: string) {
    super(message)
    markError(this, 'GoPanic')
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return isErrorOf(this, GoPanic, 'GoPanic', value)
  }
}

/** Go's `panic`. */
export function panic(message: string): never {
  throw new GoPanic(message)
}

/** Go's `*pointer`. */
export const deref = <T>(pointer: T): NonNullable<T> => pointer ?? panic('nil pointer dereference')

/** Runs `body`, and gives what `onPanic` makes of a panic. Running out of stack or memory counts as one. */
export function recover<T>(body: () => T, onPanic: (cause: GoPanic) => T): T {
  try {
    return body()
  } catch (error) {
    if (error instanceof GoPanic) return onPanic(error)
    // Firefox has an error of its own for a full stack.
    if (error instanceof RangeError || (error instanceof Error && error.name === 'InternalError'))
      return onPanic(new GoPanic('the value is too large or too deep'))
    throw error
  }
}
