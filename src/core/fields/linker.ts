import { DEFAULT_MAX_DEPTH } from '../constants.js'
import { type Context, isStackOverflow } from '../context.js'
import type { AsyncDecode, Def, Fault, Linker, ObjectDef, Run } from '../description.js'
import { runnerOf } from '../interpreter.js'
import type { Node } from '../nodes.js'
import { SchemaError } from '../schema-error.js'
import { allNodes, isLazy, memoized, reachable } from '../walk.js'
import { linkedObjectParser } from './frame.js'
import { targetOf } from './path.js'
import { type FreeRead, freeReads } from './reads.js'

const describe = (code: string, via: FreeRead['via']): string =>
  via.length === 0 ? code : `field "${via.join('.')}": ${code}`

function checkObject(def: ObjectDef, force = false): void {
  def.children.forEach((field, i) => {
    for (const { path, code, via } of freeReads(field, force)) {
      if (path.up === 0) targetOf(def, path, describe(code, [def.keys[i]!, ...via]), force)
    }
  })
}

export const asyncNodeOf = /* @__PURE__ */ memoized((root): Node | undefined =>
  root.link
    ? reachable(root)
        .flatMap((def) => allNodes(def.steps))
        .find((node) => node.async)
    : undefined,
)

/** Whether a schema hands its input, whole, to itself: a recursion that no input would end. */
function leadsBack(start: Def): boolean {
  const seen = new Set([start])
  for (const def of seen) {
    const sharesInput = def.kind === 'union' || def.kind === 'intersection'
    const next = isLazy(def) ? [def.target()] : sharesInput ? def.children : []
    if (next.includes(start)) return true
    for (const part of next) seen.add(part)
  }
  return false
}

/** Throws the `SchemaError` for any mistake that shows only when the whole schema is known. */
export function checkWhole(root: Def, allowAsync = false): void {
  const defs = reachable(root)
  if (defs.some((def) => isLazy(def) && leadsBack(def))) {
    throw new SchemaError('lazy leads back to itself: recursion must pass through an object or a collection')
  }
  for (const def of defs) if (def.link && def.kind === 'object') checkObject(def as ObjectDef, true)
  const loose = freeReads(root, true).find(({ path }) => path.text !== '.')
  if (loose) {
    throw new SchemaError(
      `${describe(loose.code, loose.via)} reads "${loose.path.text}", but no object encloses it there`,
    )
  }
  const waiting = allowAsync ? undefined : asyncNodeOf(root)
  if (waiting) throw new SchemaError(`the schema has an async step (${waiting.code}): use decodeAsync`)
}

/** A `maxDepth` above what the call stack holds must still end in an issue. */
export function catchingOverflow(run: Run): Run {
  return (input, ctx: Context) => {
    try {
      return run(input, ctx)
    } catch (error) {
      // With few levels open, the stack was used up by a callback and not by the input.
      if (!isStackOverflow(error) || (ctx.options.maxDepth ?? DEFAULT_MAX_DEPTH) - ctx.room < 64) throw error
      ctx.tooDeep = true
      ctx.findings = [{} as Fault]
      return undefined
    }
  }
}

function rootRunner(root: Def, allowAsync?: boolean): Run {
  checkWhole(root, allowAsync)
  return reachable(root).some(isLazy) ? catchingOverflow(runnerOf(root)) : runnerOf(root)
}

const asyncDecoder = (def: Def): AsyncDecode | undefined => asyncNodeOf(def)?.async!(def)

export const linker: Linker = {
  check: checkObject,
  parser: linkedObjectParser,
  root: rootRunner,
  async: asyncDecoder,
}
