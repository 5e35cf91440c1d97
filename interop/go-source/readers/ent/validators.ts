import * as e from '../../../../src/entity/index.js'
import * as std from '../../../../src/go/std/index.js'
import * as v from '../../../../src/index.js'
import { BYTES, type GoType, sliceOf } from '../../../go/model.js'
import { call, type Recipe } from '../../../go/recipe.js'
import { builtInTypes } from '../../../go/type-parser.js'
import { briefly } from '../diagnostics.js'
import { Snippet } from '../../translate/recipe-parts.js'
import { nativeRegExp } from '../../translate/regexp/native.js'
import { quoted } from '../../../typescript/text.js'
import { codeOf } from '../../analysis/environment.js'
import type { Column } from './columns.js'
import type { Context } from './context.js'
import type { Gaps } from './gaps.js'
import { is, type Link, plain, textOf, type Value } from '../../analysis/values.js'

type Limit = number | bigint

const limitOf = (value: Limit): Limit => (Number.isSafeInteger(Number(value)) ? Number(value) : value)

/** The rules for each of ent's validators. For a float, ent's `Positive` is a minimum of 0.000001. */
const RULES: Readonly<Record<string, (limits: readonly Limit[], isFloat: boolean) => Recipe>> = {
  NotEmpty: () => call(e.notEmpty),
  MinLen: ([limit]) => call(v.minBytes, limit),
  MaxLen: ([limit]) => call(v.maxBytes, limit),
  MinRuneLen: ([limit]) => call(v.min, limit),
  MaxRuneLen: ([limit]) => call(v.max, limit),
  Min: ([limit]) => call(v.min, limit),
  Max: ([limit]) => call(v.max, limit),
  Range: (limits) => call(e.range, ...limits),
  Positive: (_, isFloat) => (isFloat ? call(v.min, 1e-6) : call(e.positive)),
  Negative: (_, isFloat) => (isFloat ? call(v.max, -1e-6) : call(e.negative)),
  NonNegative: () => call(e.nonNegative),
}

export const VALIDATORS: readonly string[] = [...Object.keys(RULES), 'Match', 'Validate']

function matching(value: Value | undefined): Recipe | undefined {
  const [link] = is(value, 'outside') && value.path === 'regexp' ? value.links : []
  const source = link?.name === 'MustCompile' ? textOf(link.args?.[0]?.value) : undefined
  if (source === undefined || std.regexpCompile(source)[1]) return undefined
  const native = nativeRegExp(source)
  // The issue of `pattern` quotes its expression, which has to be one that the user knows.
  if (native?.isVerbatim) return call(v.pattern, native.expression)
  const test = (text: string): boolean => std.regexpMatchPattern(source, text)[0]
  const code = native
    ? `std.regexpMatchString(${native.expression}, text)`
    : `std.regexpMatchPattern(${quoted(source)}, text)[0]`
  const snippet = new Snippet(`(text: string) => ${code}`, test, ['std'])
  return call(v.check, snippet, `must match /${source}/`)
}

const goTypeOf = (judged: string): GoType =>
  judged === 'bytes'
    ? BYTES
    : judged.startsWith('[]')
      ? sliceOf(goTypeOf(judged.slice(2)))
      : builtInTypes().get(judged)!

/** The steps for a field's validators, in their order. */
export function rulesFor(
  links: readonly Link[],
  { judged }: Column,
  gaps: Gaps,
  { translator }: Context,
): Recipe[] {
  const mend = 'the model does not make this check'
  return links.flatMap(({ name, args = [], place }): Recipe | [] => {
    const [first] = args
    if (judged === undefined) {
      gaps.add(place, `${name} judges a Go value that the field does not hold`, mend)
      return []
    }
    const code = name === 'Validate' && first && codeOf(first)
    if (code) {
      const { recipe, omissions } = translator.validator(code, goTypeOf(judged))
      for (const { reason, place: at } of omissions)
        gaps.add(place, `a check of Validate is left out: ${reason} (${briefly(at)})`, mend)
      return recipe ?? []
    }
    const limits = args.map(({ value }) => plain(value))
    const isKnown =
      Object.hasOwn(RULES, name) &&
      limits.every((limit) => typeof limit === 'bigint' || typeof limit === 'number')
    const recipe = isKnown
      ? RULES[name]!(limits.map(limitOf), judged.startsWith('float'))
      : matching(first?.value)
    if (!recipe) gaps.unread(first?.value, place, `the argument of ${name}`, mend)
    return recipe ?? []
  })
}
