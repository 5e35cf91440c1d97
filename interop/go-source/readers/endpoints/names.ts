// What endpoints are exported as.
import type { Route } from './model.js'

const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{Nd}]+/gu) ?? []

const capitalized = (word: string): string => word.replace(/^./u, (first) => first.toUpperCase())

/** `RenameShelf` is `renameShelf`, `URLFor` is `urlFor`, and `IDs` is `ids`. */
function lowerCamelCase(...texts: readonly string[]): string {
  const joined = texts.flatMap(wordsOf).map(capitalized).join('')
  const lowered = joined.replace(/^\p{Lu}+?(?=\p{Lu}(?!s(?!\p{Ll}))\p{Ll})|^\p{Lu}+/u, (head) =>
    head.toLowerCase(),
  )
  return /^\p{L}/u.test(lowered) ? lowered : `_${lowered}`
}

const pathWords = (path: string): string => path.replace(/\{/g, ' by ')

/** From the plainest name to one that few routes share. */
const spellingsOf = ({ named: { name, owner }, method, path }: Route): string[] => [
  lowerCamelCase(name),
  lowerCamelCase(owner, name),
  lowerCamelCase(name, method.toLowerCase()),
  lowerCamelCase(name, method.toLowerCase(), pathWords(path)),
]

/** Each route gets the first of its spellings that no other route has. `isFree` keeps out the reserved words. */
export function exportNamesOf(routes: readonly Route[], isFree: (name: string) => boolean): string[] {
  const all = routes.map(spellingsOf)
  const counts = new Map<string, number>()
  for (const name of all.flatMap((spellings) => [...new Set(spellings)]))
    counts.set(name, (counts.get(name) ?? 0) + 1)
  const plainCounts = new Map<string, number>()
  for (const [name] of all) plainCounts.set(name!, (plainCounts.get(name!) ?? 0) + 1)
  const taken = new Set<string>()
  return all.map((spellings) => {
    // A name that Go declares comes before one that is made up here.
    const isOwn = (name: string, i: number): boolean =>
      (i === 0 ? plainCounts : counts).get(name) === 1 && isFree(name)
    let name = spellings.find(isOwn) ?? spellings.at(-1)!
    while (taken.has(name)) name += '_'
    taken.add(name)
    return name
  })
}
