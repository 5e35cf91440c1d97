import { type Finding, nested } from '../../../core/context.js'
import { typeFault } from '../../../core/wrong-type.js'
import { isFile } from '../../file.js'
import { listOf } from '../../form/source.js'
import type { RequestPart } from '../fields.js'
import { entriesIn } from '../sources.js'

/** The values of each key, in the order in which the keys first appear. */
export type Keys = ReadonlyMap<string, readonly unknown[]>

/** `a[b]` is `a.b`, and `a[]` is `a`. Brackets that do not match give `undefined`. */
function withoutBrackets(key: string): string | undefined {
  if (!key.includes('[')) return key
  let depth = 0
  for (const [bracket] of key.matchAll(/[[\]]/g)) if ((depth += bracket === '[' ? 1 : -1) < 0) break
  return depth === 0 ? key.replace(/\[(?!\])/g, '.').replace(/[[\]]/g, '') : undefined
}

const asHeader = (name: string): string =>
  name.toLowerCase().replace(/(?<=^|-)[a-z]/g, (letter) => letter.toUpperCase())

/** The keys of a part as fiber spells them for its decoder. */
export function keysOf(input: object, part: RequestPart, seesFiles: boolean, findings: Finding[]): Keys {
  const keys = new Map<string, unknown[]>()
  for (const [name, given] of entriesIn(input)) {
    const key = part === 'path' ? name : part === 'headers' ? asHeader(name) : withoutBrackets(name)
    for (const value of listOf(given).filter((each) => seesFiles || !isFile(each))) {
      if (key === undefined)
        findings.push(nested([part, name], typeFault('name', 'a name whose brackets match')))
      else (keys.get(key) ?? keys.set(key, []).get(key)!).push(value)
    }
  }
  return keys
}
