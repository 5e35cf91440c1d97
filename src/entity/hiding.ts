import type { Def, ObjectDef } from '../core/description.js'

/** Keeps an object's sensitive values readable by name, and out of `console.log`, `JSON.stringify` and spreads. */
export function hidingSensitive(def: Def): Def {
  if (def.kind !== 'object' || !def.children.some(({ omitOnEncode }) => omitOnEncode)) return def
  const finisher: ObjectDef['finisher'] = (self) => {
    const finish = (def as ObjectDef).finisher?.(self)
    const keys = self.keys.filter((_, i) => self.children[i]!.omitOnEncode)
    return (input, output, ctx) => {
      finish?.(input, output, ctx)
      for (const key of keys) {
        if (Object.hasOwn(output, key)) Object.defineProperty(output, key, { enumerable: false })
      }
    }
  }
  return { ...def, finisher } as Def
}
