import { enter, leave, nest, report } from '../core/context.js'
import type { Def, Run } from '../core/description.js'
import { base, defOf } from '../define/schema.js'
import { runnerOf } from '../core/interpreter.js'
import type { InputOf, ReadsOf, Schema, TypeOf } from '../core/types.js'
import { hasBrand } from '../core/value-type.js'
import { duplicateKeyFault, runKey } from './record.js'
import { refuser, typeFault } from '../core/wrong-type.js'

function setParser(def: Def): Run {
  const runItem = runnerOf(def.children[0]!)
  const refuse = refuser(def)
  return (input, ctx) => {
    if (!hasBrand(Set.prototype.has, input)) return refuse(input, ctx)
    const output = new Set<unknown>()
    const before = enter(ctx)
    let found = ctx.findings.length
    let index = 0
    for (const item of Set.prototype.values.call(input)) {
      if (ctx.halted) break
      output.add(runItem(item, ctx))
      found = nest(ctx, found, index++)
    }
    return leave(ctx, before, output)
  }
}

export const setDef = (item: Def): never =>
  base<Def>({ kind: 'set', output: 'set', fault: typeFault('set', 'a set'), parser: setParser }, [item])

/** A Set. An item's path is its position. */
export const setOf = <S extends Schema>(item: S): Schema<Set<TypeOf<S>>, Set<InputOf<S>>, ReadsOf<S>> =>
  setDef(defOf(item))

function mapParser(def: Def): Run {
  const [keyRun, valueRun] = def.children.map(runnerOf) as [Run, Run]
  const refuse = refuser(def)
  return (input, ctx) => {
    if (!hasBrand(Map.prototype.has, input)) return refuse(input, ctx)
    const output = new Map<unknown, unknown>()
    const before = enter(ctx)
    let found = ctx.findings.length
    let index = 0
    for (const [key, value] of Map.prototype.entries.call(input) as Iterable<[unknown, unknown]>) {
      if (ctx.halted) break
      const decodedKey = runKey(keyRun, key, ctx)
      if (output.has(decodedKey)) report(ctx, duplicateKeyFault)
      output.set(decodedKey, valueRun(value, ctx))
      found = nest(ctx, found, typeof key === 'string' || Number.isFinite(key) ? (key as string) : index)
      index++
    }
    return leave(ctx, before, output)
  }
}

export const mapDef = (key: Def, value: Def): never =>
  base<Def>({ kind: 'map', output: 'map', fault: typeFault('map', 'a map'), parser: mapParser }, [key, value])

/** A Map. An entry's path is its key when that is a string or a number, and otherwise its position. */
export const mapOf = <K extends Schema, V extends Schema>(
  key: K,
  value: V,
): Schema<Map<TypeOf<K>, TypeOf<V>>, Map<InputOf<K>, InputOf<V>>, ReadsOf<K> & ReadsOf<V>> =>
  mapDef(defOf(key), defOf(value))
