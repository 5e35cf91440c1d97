import type { Def, Run } from '../core/description.js'

function hiding(run: Run, { keys = [], children }: Def): Run {
  const hidden = keys.filter((_, i) => children[i]!.omitOnEncode)
  return (input, ctx) => {
    const output = run(input, ctx) as object
    for (const key of hidden) {
      if (Object.hasOwn(Object(output), key)) Object.defineProperty(output, key, { enumerable: false })
    }
    return output
  }
}

/** Keeps an object's sensitive values readable by name, and out of `console.log`, `JSON.stringify` and spreads. */
export const hidingSensitive = (def: Def): Def =>
  def.kind === 'object' && def.children.some(({ omitOnEncode }) => omitOnEncode)
    ? { ...def, around: hiding }
    : def
