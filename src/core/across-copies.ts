// One program may load both the ESM and the CommonJS copy of an error class. `instanceof` must hold between them.

const markOf = (name: string): symbol => Symbol.for(`tagpipe.${name}`)

export const markError = (error: Error, name: string): Error =>
  Object.defineProperty(error, markOf(name), { value: true })

/** For `Symbol.hasInstance` of the class `own`. A subclass, which inherits that method, keeps the ordinary test. */
export const isErrorOf = (asked: object, own: object, name: string, value: unknown): boolean =>
  asked === own ? markOf(name) in Object(value) : Function.prototype[Symbol.hasInstance].call(asked, value)
