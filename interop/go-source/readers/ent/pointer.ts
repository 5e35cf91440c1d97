import type { Diagnostic } from '../diagnostics.js'
import { Failure } from '../../workspace/failure.js'
import type { Checker } from '../../types/checker.js'
import type { GoFile } from '../../syntax/tree.js'
import { shown } from '../../workspace/text.js'
import { schemasIn } from './find.js'

/** An ent schema's structs are empty. `generate` refuses a folder of them, and notes one that is among others. */
export function pointToEntities(files: readonly GoFile[], checker: Checker): Diagnostic[] {
  const usingEnt = files.filter(({ imports }) => imports.some(({ path }) => path === 'entgo.io/ent'))
  const firsts = new Map(schemasIn(usingEnt, checker).map(({ file, place }) => [file.package, place]))
  return [...firsts].map(([owner, place]) => {
    const message = `${shown(owner.folder!)} is an ent schema, whose fields are in methods`
    const mend = `run tagpipe entities ${shown(owner.folder!)} --out model.ts`
    if (files.every((file) => file.package === owner)) throw new Failure(`${message}: ${mend}`)
    return { code: 'note', place, message, mend }
  })
}
