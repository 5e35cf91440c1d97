import type { Rule } from '../../../core/types.js'
import { postcodeByField } from '../postcode-field.js'
import { britishShape, expand, patternOf, postcodeMatching } from '../postcode.js'
import { isBefore } from './version.js'

/** The shapes before 10.30.6, with their anchors: three of them lacked some. */
const earlierShapes = (): Record<string, string> => ({
  CR: '^####|###-####$',
  GB: `^GIR_0AA|${britishShape()}|BFPO_#{1,4}$`,
  IL: '^#####$',
  KR: '^###-###$',
  LI: '^948[5-9]|949[0-7]$',
  NG: '^(?:######)?$',
  TW: '^###(?:##)?$',
})

function patternsAt(version: string): (country: string) => RegExp | undefined {
  if (!isBefore(version, '10.30.6')) return patternOf
  const unknown = ['AL', 'GI', 'IE', ...(isBefore(version, '10.30.2') ? ['CO', 'VG'] : [])]
  const earlier = new Map(
    Object.entries(earlierShapes()).map(([country, shape]) => [country, new RegExp(expand(shape))]),
  )
  return (country) => (unknown.includes(country) ? undefined : (earlier.get(country) ?? patternOf(country)))
}

/** `goPostcode` at a version. 10.30.2 took in CO and VG; 10.30.6 took in AL, GI and IE, and changed seven countries. */
export function goPostcodeAt(version: string, country: string): Rule<string> {
  return postcodeMatching(country, patternsAt(version)(country))
}

/** `postcodeOfField` with the shapes of `goPostcodeAt`. */
export function postcodeOfFieldAt(version: string, path: string): Rule<string> {
  return postcodeByField(path, patternsAt(version))
}
