import type { Diagnostic } from '../diagnostics.js'
import type { Registrations } from '../registrations.js'
import type { GoFile } from '../../syntax/tree.js'
import { structsIn } from '../../syntax/walk.js'
import { placeInTag } from './fields.js'

const REASONS: Readonly<Record<string, string>> = {
  validate: "the module's only validator is gin's",
  binding: 'the module does not use gin',
}

/** One note for each key of a struct tag that looks like rules, is in the source, and is not read. */
export function unreadTags(
  files: readonly GoFile[],
  usual: readonly string[],
  ruleTags: readonly string[],
  { tagNames }: Registrations,
): Diagnostic[] {
  const keys = [...new Set([...usual, ...tagNames.keys()])].filter((key) => !ruleTags.includes(key))
  if (keys.length === 0) return []
  const fields = files.flatMap(({ types }) =>
    types.flatMap(({ type }) => structsIn(type).flatMap((each) => each.fields)),
  )
  return keys.flatMap((key) => {
    const field = fields.find(({ tag }) => ` ${tag}`.includes(` ${key}:"`))
    if (!field) return []
    const reason = Object.hasOwn(REASONS, key) ? REASONS[key] : 'the module has validators for several keys'
    const message = `no ${key} tag is enforced, since ${reason}`
    return {
      code: 'note',
      place: placeInTag(field, key),
      message,
      mend: `pass --tag ${[...ruleTags, key].join()} to enforce them`,
    }
  })
}
