import { MODULE_PACKAGES } from './std/modules.js'
import { STANDARD_PACKAGES } from './std/standard.js'

/**
 * What `tagpipe/go/std` has of each Go package, as Go declarations, one to a line. They differ from the real ones
 * in three ways: a parameter named `zero` or `now` is not in the Go call, and takes the type's zero value or the
 * present time; an iterator is a slice; and a type whose form is not Go's is an empty struct.
 */
export const STD_PACKAGES: Readonly<Record<string, string>> = { ...STANDARD_PACKAGES, ...MODULE_PACKAGES }

/** What another export already does. */
const SAME_AS: Readonly<Record<string, string>> = {
  cmpOr: 'loCoalesceOrEmpty',
  decimalCompare: 'decimalCmp',
  decimalEquals: 'decimalEqual',
  decimalNewFromInt32: 'decimalNewFromInt',
  encodingDecodeString: 'base64DecodeString',
  filepathBase: 'pathBase',
  filepathClean: 'pathClean',
  filepathDir: 'pathDir',
  filepathExt: 'pathExt',
  filepathIsAbs: 'pathIsAbs',
  filepathJoin: 'pathJoin',
  loAssociate: 'loSliceToMap',
  loContainsBy: 'loSomeBy',
  loHasKey: 'mapHas',
  loIndexOf: 'slicesIndex',
  loKeys: 'mapsKeys',
  loValues: 'mapsValues',
  slicesSortStableFunc: 'slicesSortFunc',
  sortInts: 'slicesSort',
  sortStrings: 'slicesSort',
  stringsCompare: 'compareStrings',
  stringsFieldsSeq: 'stringsFields',
  stringsSplitSeq: 'stringsSplit',
  unicodeL: 'unicodeLetter',
  unicodeLl: 'unicodeLower',
  unicodeLt: 'unicodeTitle',
  unicodeLu: 'unicodeUpper',
  unicodeM: 'unicodeMark',
  unicodeN: 'unicodeNumber',
  unicodeNd: 'unicodeDigit',
  unicodeP: 'unicodePunct',
  unicodeS: 'unicodeSymbol',
}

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
  return SAME_AS[plain] ?? plain
}
