import { LIBRARIES } from './table.js'

/** What `tagpipe/go/std` has of each Go package, as Go declarations, one to a line. */
export const STD_PACKAGES: Readonly<Record<string, string>> = Object.fromEntries(
  LIBRARIES.flatMap(({ path, ported, adapted }) =>
    (ported ?? adapted) ? [[path, [ported, adapted].filter(Boolean).join('\n')]] : [],
  ),
)

const SAME_AS = new Map(LIBRARIES.flatMap(({ sameAs = {} }) => Object.entries(sameAs)))

/** The constants that are exported too, because their names read better than their values. */
const NAMED_CONSTANT = /^time(?:\w*[sS]econd|Minute|Hour|RFC3339\w*|DateTime|\w+Only)$/

/** The export for a function, a variable or a method. Most constants have none: their values are declared. */
export function stdName(importPath: string, name: string, receiverType?: string): string | undefined {
  if (!Object.hasOwn(STD_PACKAGES, importPath) || !/^\w+$/.test(name + (receiverType ?? ''))) return undefined
  const declares = (start: string): boolean => new RegExp(`^${start}\\b`, 'm').test(STD_PACKAGES[importPath]!)
  const owner = importPath.replace(/^.*\/(?:alpaca)?/, '')
  const prefix = receiverType?.replace(/^[A-Z]+(?![a-z])|^./, (start) => start.toLowerCase()) ?? owner
  const plain = prefix + name
  if (receiverType === undefined) {
    if (!declares(`(?:func|var${NAMED_CONSTANT.test(plain) ? '|const' : ''}) ${name}`)) return undefined
    // The method is by far the commoner of the two, so it has the plain name.
    if (plain === 'regexpMatchString') return 'regexpMatchPattern'
  } else {
    if (!declares(`func \\(\\w+ \\*?${receiverType}\\) ${name}`)) return undefined
    if (prefix === owner && stdName(importPath, name) === plain) return `${plain}Of`
  }
  return SAME_AS.get(plain) ?? plain
}
