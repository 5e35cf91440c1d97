import { type Context, enter, leave, nest } from '../core/context.js'
import type { Input, ObjectDef, Run } from '../core/description.js'
import { runnerOf } from '../core/interpreter.js'
import { settles, shortcutOf } from '../core/shortcut.js'
import { getField, isInherited, isObject, setOwn } from '../core/value-type.js'
import { refuser } from './wrong-type.js'

/** Decodes the fields of an input into an output. */
export type FieldsRun = (input: Input, output: Record<string, unknown>, ctx: Context) => void

/** Everything of an object's parser but the fields. */
export function parserAround(def: ObjectDef, runFields: FieldsRun): Run {
  const prepare = def.preparer?.(def)
  const finish = def.finisher?.(def)
  const refuse = refuser(def)
  return (input, ctx) => {
    if (!isObject(input)) return refuse(input, ctx)
    const output = {}
    const before = enter(ctx)
    runFields(prepare ? prepare(input) : input, output, ctx)
    finish?.(input, output, ctx)
    return leave(ctx, before, output)
  }
}

/** The parser of any object whose fields read no others. Unlike a plain object's, it knows hooks and shortcuts. */
export function generalObjectParser(def: ObjectDef): Run {
  const { keys } = def
  const runs = def.children.map(runnerOf)
  const shortcuts = def.children.map(shortcutOf)
  const careful = keys.some(isInherited)
  return parserAround(def, (input, output, ctx) => {
    let found = ctx.findings.length
    for (let i = 0; i < keys.length && !ctx.halted; i++) {
      const key = keys[i]!
      let value = careful ? getField(input, key) : input[key]
      if (!settles(shortcuts[i], value, ctx)) value = runs[i]!(value, ctx)
      if (value !== undefined) setOwn(output, key, value)
      if (ctx.findings.length > found) found = nest(ctx, found, key)
    }
  })
}
