const mark = /* @__PURE__ */ Symbol.for('tagpipe.takesOptions')

/** Marks a function whose second parameter is the options of a decode, so that `chain` hands them on. */
export function takingOptions<F extends object>(decode: F): F {
  ;(decode as { [mark]?: true })[mark] = true
  return decode
}

export const takesOptions = (callback: object): boolean => mark in callback
