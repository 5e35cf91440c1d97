// How fiber's decoder, a fork of gorilla/schema, goes through the keys of one part.
import type { Finding } from '../../../core/context.js'
import type { Def } from '../../../core/description.js'
import { shapeOf } from '../../../core/walk.js'
import { typeFault } from '../../../core/wrong-type.js'
import { isGoZero, isPointer } from '../../../steps/rules/emptiness.js'
import { isFile } from '../../file.js'
import { UNREADABLE } from '../../form/text.js'
import { foldCase } from '../../text.js'
import { Draft, NoValue, structDefOf } from '../draft.js'
import { requiredFault } from '../endpoint/reader.js'
import type { RequestPart, TextTag } from '../fields.js'
import type { FieldFiller, StructFiller, TextFiller } from '../fill.js'
import { type Keys, keysOf } from './keys.js'
import type { FiberBinding, FiberName } from './plan.js'

/** fiber 3 reads no `Inf`, `NaN` or hexadecimal number. */
const DECIMAL = /^(?:[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)?$/i

const unfollowedFault = (): Finding => ({
  ...typeFault('text', '', { reason: 'unbindable' }),
  message: 'has a type that tagpipe cannot read from text, though fiber may',
})

function isZero({ def, inner, bare }: FieldFiller, value: unknown): boolean {
  if (value == null) return true
  if (value instanceof NoValue || isPointer(def)) return false
  if (value instanceof Draft)
    return inner!.fields.every((each) => isZero(each, value.values.get(each.slot.key)))
  const result = bare().decode(value)
  return result._tag === 'Right' && isGoZero(def, result.right)
}

function isRefused(field: FieldFiller, value: unknown): boolean {
  return value instanceof Draft
    ? field.inner!.fields.some((each) => isRefused(each, value.values.get(each.slot.key)))
    : field.isRefused(value)
}

class PartFiller {
  private readonly keys: Keys

  constructor(
    private readonly isThree: boolean,
    input: object,
    private readonly part: RequestPart,
    private readonly tag: TextTag,
    private readonly findings: Finding[],
  ) {
    this.keys = keysOf(input, part, isThree, findings)
  }

  /** Gives whether a key names one of the struct's fields. `checksRequired` is false behind a pointer. */
  fill({ fields }: StructFiller, def: Def, draft: Draft, checksRequired = true): boolean {
    const isNamed = fields.map((field) => this.fillField(field, draft, checksRequired)).includes(true)
    // It allocates every embedded pointer, and null stands for the zero value of a field.
    for (const members of isNamed || this.isThree ? Object.values(structDefOf(def).embedded ?? {}) : [])
      if (members.length > 0 && !members.some((key) => draft.values.has(key)))
        draft.values.set(members[0]!, null)
    return isNamed
  }

  private fillField(field: FieldFiller, draft: Draft, checksRequired: boolean): boolean {
    const { key, bindings } = field.slot
    const binding: FiberBinding | undefined = bindings[this.tag]
    const names = [binding?.name, binding?.long].filter((name) => name !== undefined)
    const put = (values: readonly unknown[]): void =>
      field.fromText(draft, () => values, this.tag, this.part, this.findings)
    const refuse = (fault: Finding): void =>
      field.fromJson(draft, new NoValue([fault]), [this.part, binding!.name], this.findings)

    const own = [...this.keys].filter(([given]) =>
      names.some(
        (name) =>
          this.folded(given) === this.folded(name) ||
          (binding!.unfollowed && this.folded(given).startsWith(`${this.folded(name)}.`)),
      ),
    )
    for (const [, values] of own) {
      const texts = this.textsOf(values, binding!, field.def)
      if (binding!.unfollowed) refuse(unfollowedFault())
      else if (texts.length > 0) put(texts)
    }
    const isInside =
      field.inner !== undefined && this.fillStruct(field, draft, own.length > 0, checksRequired)
    if (binding?.required && checksRequired && !this.isGiven(names, binding)) refuse(requiredFault())
    // Only the very spelling of the tag, after the names of any embedded structs, keeps a zero value from its default.
    const isLeftOut = binding?.default !== undefined && !this.keys.has(names.at(-1)!)
    if (isLeftOut && isZero(field, draft.values.get(key))) {
      draft.values.delete(key)
      put([])
    }
    return own.length > 0 || isInside
  }

  private fillStruct(field: FieldFiller, draft: Draft, isNamed: boolean, checksRequired: boolean): boolean {
    const { key } = field.slot
    const [earlier, mayBeNil] = [draft.inner(key), isPointer(field.def)]
    if (field.isRefused(draft.values.get(key))) return isNamed
    const inner = earlier ?? new Draft()
    const isInside = this.fill(field.inner!, field.def, inner, checksRequired && !mayBeNil)
    if (isNamed || isInside || (!mayBeNil && inner.values.size > 0)) draft.values.set(key, inner)
    return isInside
  }

  private folded(name: string): string {
    return this.isThree ? name.replace(/[A-Z]/g, (letter) => letter.toLowerCase()) : foldCase(name)
  }

  /** The option `required` wants the very spelling of the tag, or a key below that. */
  private isGiven(names: readonly string[], { required }: FiberBinding): boolean {
    const isBelow = (key: string, name: string): boolean =>
      this.isThree
        ? key.startsWith(`${name}.`)
        : key.includes('.') && !name.includes('.') && key.startsWith(name)
    return [...this.keys].some(
      ([key, values]) =>
        names.some((name) => key === name || isBelow(key, name)) &&
        (required === 'key' || (values[0] !== '' && !values.some(isFile))),
    )
  }

  /** The values of a key as the shared readers take them. */
  private textsOf(given: readonly unknown[], { as, list, separator }: FiberBinding, def: Def): unknown[] {
    if (as === 'file') return given.filter(isFile)
    const values = given.some(isFile) ? [''] : given
    const spelt = (value: unknown): unknown =>
      as === 'bool' && value === 'on'
        ? 'true'
        : as === 'float' && this.isThree && typeof value === 'string' && !DECIMAL.test(value)
          ? UNREADABLE
          : value
    if (!list) return as === 'none' && values.at(-1) === '' ? [] : [spelt(values.at(-1))]
    const item = shapeOf(def, true)?.children[0]
    // fiber 2 fails to make the zero value of a pointer item.
    const empty = item && isPointer(item) ? (this.isThree ? null : UNREADABLE) : ''
    return values
      .flatMap((value) => (typeof value === 'string' ? this.split(value, as, separator) : [value]))
      .map((value) => (value === '' ? empty : spelt(value)))
  }

  /** A list of anything but strings is always split at commas. */
  private split(text: string, as: FiberBinding['as'], separator: string | undefined): string[] {
    if (!text.includes(',') || (as === 'text' && !separator)) return [text]
    if (!(separator && this.isThree && this.part === 'headers')) return text.split(',')
    const items = text.split(',').flatMap((item) => /[^ \t](?:.*[^ \t])?/.exec(item) ?? [])
    return items.length > 0 ? items : ['']
  }
}

/** Fills the struct that `def` describes. fiber never joins the query to a form, so it reads the first input alone. */
export const fiberFiller =
  (binder: FiberName, def: Def): TextFiller =>
  (filler, draft, [input], tag, part, findings) => {
    new PartFiller(binder === 'fiber3', input!, part, tag, findings).fill(filler, def, draft)
  }

/**
 * As `Bind().All` does: each part fills a struct of its own, and the first value that is not zero stays. An embedded
 * struct is one value. The path ranks above the body, which is bound first here.
 */
export const merging =
  (fill: TextFiller): TextFiller =>
  (filler, draft, inputs, tag, part, findings) => {
    const own = new Draft()
    fill(filler, own, inputs, tag, part, findings)
    const unitOf = ({ slot }: FieldFiller): string =>
      Object.values(slot.bindings)[0]?.embedded?.split('.')[0] ?? slot.key
    const unitsSetIn = ({ values }: Draft): string[] =>
      filler.fields.filter((field) => !isZero(field, values.get(field.slot.key))).map(unitOf)
    const [earlier, later] = [unitsSetIn(draft), unitsSetIn(own)]
    for (const field of filler.fields) {
      const { key } = field.slot
      const [value, origin] = [own.values.get(key), own.origins.get(key)]
      const wins = part === 'path' ? later.includes(unitOf(field)) : !earlier.includes(unitOf(field))
      if (isRefused(field, draft.values.get(key)) || !(wins || isRefused(field, value))) continue
      if (value === undefined) draft.values.delete(key)
      else draft.values.set(key, value)
      if (origin) draft.origins.set(key, origin)
    }
  }
