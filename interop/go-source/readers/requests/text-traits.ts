import * as formats from '../../../../src/formats/index.js'
import * as go from '../../../../src/go/index.js'
import * as v from '../../../../src/index.js'
import { type GoType, pointee, STRING, type TextTraits } from '../../../go/model.js'
import { renamed } from '../../../go/named-types.js'
import { call, piped, type Recipe } from '../../../go/recipe.js'
import { methodFor, textReadingOf, type TextSite } from '../../../go/text-reading.js'
import { Reference } from '../structs/definition.js'
import { unenforced } from '../structs/enums.js'
import { isUnreadable, unreadableCaveat, unreadableType } from '../structs/unreadable.js'
import type { Place } from '../../workspace/text.js'
import { ownMethod } from '../../types/members.js'
import type { Type } from '../../types/type.js'

const TEXT_METHODS = ['UnmarshalParam', 'UnmarshalParams', 'UnmarshalText']

/** For an outside type whose schema takes what its `UnmarshalText` does. Without that, gin reads only a struct, as JSON. */
export const readsOwnText = (underlying: 'json' | 'none', asKey?: Recipe): TextTraits => ({
  methods: ['UnmarshalText'],
  schemaReadsText: true,
  underlying,
  ...(asKey && { asKey }),
})

function underlyingOf(type: GoType, declared: Type, resolve: () => GoType): TextTraits['underlying'] {
  if (declared.kind === 'named' && declared.declaration.type.kind === 'struct') return 'json'
  const base = unenforced(resolve())
  if (['struct', 'map', 'time'].includes(base.kind)) return 'json'
  if (base.kind === 'custom') return base.textTraits?.underlying
  return base.kind === 'array' ? 'none' : renamed(base, type.text)
}

/** Notes on a declared type how binders read it. `resolve` gives the type that it is declared as, and `follow` what a method makes of text. */
export function noteTextTraits(
  type: GoType,
  declared: Type,
  resolve: () => GoType,
  follow: (method: string) => GoType | undefined,
): GoType {
  const has = (method: string): boolean => ownMethod(declared, method) !== undefined
  const methods = TEXT_METHODS.filter(has)
  const decodesItself = type.kind === 'custom' && (has('UnmarshalJSON') || has('UnmarshalText'))
  const plain = unenforced(type)
  const traits: TextTraits = {
    methods,
    readBy: (method) => (method === 'UnmarshalParams' ? undefined : follow(method)),
    schemaReadsText: decodesItself && !has('UnmarshalJSON'),
    get underlying() {
      if (decodesItself || plain.kind === 'custom') return underlyingOf(type, declared, resolve)
      // An enforced enum is read as the type that it is made of.
      return plain === type
        ? undefined
        : textReadingOf(plain, { binder: 'gin', tag: new Map(), options: [] }).as
    },
  }
  // Others know a type by its identity, so it is not copied. It may have the traits of the type that it was made from.
  const matters = methods.length > 0 || decodesItself || plain !== type
  return matters || type.textTraits ? Object.assign(type, { textTraits: matters ? traits : undefined }) : type
}

/** The type of a field that only text fills. Such text never reaches `UnmarshalJSON`, but may reach other methods. */
export function typeInForm(type: GoType, site: TextSite, place: Place): GoType {
  const method = methodFor(type, site)
  const traits = type.textTraits
  if (method === undefined) {
    if (type.kind === 'custom')
      return typeof traits?.underlying === 'object' ? typeInForm(traits.underlying, site, place) : type
    const hasItems = type.kind === 'pointer' || type.kind === 'slice' || type.kind === 'array'
    const elem =
      hasItems && typeInForm(type.elem, type.kind === 'pointer' ? site : { ...site, isItem: true }, place)
    return elem && elem !== type.elem ? { ...type, elem } : type
  }
  if (method === 'UnmarshalText' && (type.kind === 'time' || traits?.schemaReadsText)) return type
  const followed = traits?.readBy?.(method)
  if (followed) return followed
  const caveat = unreadableCaveat(type.text, `has its own ${method}`, place)
  const isStruct = type.kind === 'struct' || traits?.underlying === 'json'
  return unreadableType({
    name: `${type.text}$Text`,
    doc: '',
    text: type.text,
    why: 'other',
    isStruct,
    caveat,
  })
}

/** A map's key of a type that decodes itself: text, which must be such as the type reads. */
export function textKey(key: GoType, place: Place): GoType {
  const plain: GoType = { ...STRING, text: key.text }
  const keyOf = (schema: Recipe): GoType => ({
    kind: 'custom',
    text: key.text,
    schema,
    judged: plain,
    mayBeNil: false,
  })
  if (key.kind === 'any') return plain
  const asKey =
    key.kind === 'time'
      ? piped(call(v.string), [call(formats.goDateTime, '2006-01-02T15:04:05Z07:00')])
      : key.textTraits?.asKey
  if (asKey) return keyOf(call(go.sealed, asKey))
  if (!isUnreadable(pointee(key)) && !key.textTraits?.methods?.includes('UnmarshalText')) return plain
  const message = `${key.text} reads the keys of a map in its own code, so they are not checked`
  const caveat = { ...unreadableCaveat(key.text, '', place), message, mend: 'pipe the map through eachKey' }
  const content = { recipe: call(v.string) }
  return keyOf(new Reference({ name: `${key.text}$Key`, doc: '', place, content, caveats: [caveat] }))
}
