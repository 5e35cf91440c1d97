/** What an inline form may ask of the compiler. Each gives an expression. */
export interface Expressions {
  /** The only way in which a value from a definition may enter the code. */
  constant(value: unknown): string
  /** A call of `target`, or its inline form if it has one. */
  call(target: (...args: never[]) => unknown, ...args: string[]): string
  /** The context for `oncePerValue` where that needs one for this value, and otherwise `undefined`. */
  contextFor(value: string): string
  /** A call of `target` itself, for the cases that its own inline form leaves to it. */
  callPlain(target: (...args: never[]) => unknown, ...args: string[]): string
}

/**
 * A function as an expression over the variables that hold its arguments, which must give exactly what the function
 * does. It gets no context. The other fields of a cross-field rule come as further arguments, not as an array.
 */
export type Inline = (code: Expressions, ...args: string[]) => string

/** Gives the compiler a faster spelling of a function. The form goes wherever the function goes. */
export const inlined = <F extends (...args: never[]) => unknown>(
  target: F,
  inline: Inline | false | undefined,
): F => Object.assign(target, { inline })

export const negated = (test: (value: unknown) => boolean): ((value: unknown) => boolean) =>
  inlined(
    (value: unknown) => !test(value),
    (code, value) => `!${code.call(test, value)}`,
  )
