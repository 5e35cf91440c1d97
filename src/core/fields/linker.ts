import type { AsyncDecode, Def, Linker, ObjectDef, Run } from '../description.js'
import { runnerOf } from '../interpreter.js'
import type { Node } from '../nodes.js'
import { SchemaError } from '../schema-error.js'
import { allNodes, isLazy, memoized, reachable } from '../walk.js'
import { linkedFields } from './frame.js'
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

/** Throws the `SchemaError` for any mistake that shows only when the whole schema is known. */
export function checkWhole(root: Def, allowAsync = false): void {
  const defs = reachable(root)
  for (const def of defs) if (isLazy(def)) def.verify(def)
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

function rootRunner(root: Def, allowAsync?: boolean): Run {
  checkWhole(root, allowAsync)
  const run = runnerOf(root)
  return reachable(root).find(isLazy)?.guard(run) ?? run
}

const asyncDecoder = (def: Def): AsyncDecode | undefined => asyncNodeOf(def)?.async!(def)

export const linker: Linker = {
  check: checkObject,
  fields: linkedFields,
  root: rootRunner,
  async: asyncDecoder,
}
