import { enter, leave, nest } from '../core/context.js'
import type { ObjectDef, Run } from '../core/description.js'
import { runnerOf } from '../core/interpreter.js'
import { settles, shortcutOf } from '../core/shortcut.js'
import { getField, isInherited, isObject, setOwn } from '../core/value-type.js'
import { refuser } from './wrong-type.js'

/** The parser of any object whose fields read no others. Unlike a plain object's, it knows hooks and shortcuts. */
export function generalObjectParser(def: ObjectDef): Run {
  const { keys } = def
  const runs = def.children.map(runnerOf)
  const shortcuts = def.children.map(shortcutOf)
  const careful = keys.some(isInherited)
  const [prepare, finish, refuse] = [def.preparer?.(def), def.finisher?.(def), refuser(def)]
  return (given, ctx) => {
    if (!isObject(given)) return refuse(given, ctx)
    const input = prepare?.(given) ?? given
    const before = enter(ctx)
    const output = {}
    let found = ctx.findings.length
    for (let i = 0; i < keys.length && !ctx.halted; i++) {
      const key = keys[i]!
      let value = careful ? getField(input, key) : input[key]
      if (!settles(shortcuts[i], value, ctx)) value = runs[i]!(value, ctx)
      if (value !== undefined) setOwn(output, key, value)
      if (ctx.findings.length > found) found = nest(ctx, found, key)
    }
    finish?.(given, output, ctx)
    return leave(ctx, before, output)
  }
}
