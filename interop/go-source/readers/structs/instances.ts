import type { GoType } from '../../../go/model.js'
import type { KeySource } from './key-source.js'

/** A type argument as part of a name: `Page_slice_User` for `Page[[]User]`. */
export const spelling = ({ text }: Pick<GoType, 'text'>): string =>
  text
    .replace(/interface \{\}/g, 'any')
    .replace(/\[\]|\*|[\p{L}\p{N}_]+\./gu, (part) => ({ '[]': 'slice ', '*': 'ptr ' })[part] ?? '')
    .replace(/[^\p{L}\p{N}_]+/gu, '_')
    .replace(/_$/, '')

const holdsStruct = (type: GoType): boolean =>
  'elem' in type ? holdsStruct(type.elem) : type.kind === 'struct'

/** The types that were made so far, one for each declaration and list of type arguments. */
export class Instances {
  private readonly made = new Map<object, Map<string, GoType>>()
  /** Tells apart the types that print alike, in packages of one name. */
  private readonly serials = new Map<GoType, number>()

  /** What `make` settles for early is what the type is to the types inside it. */
  once(
    owner: object,
    args: readonly GoType[],
    keySource: KeySource,
    make: (settle: (type: GoType) => GoType) => GoType,
  ): GoType {
    const known = this.made.get(owner) ?? new Map<string, GoType>()
    const key = args.map((arg) => this.identity(arg)).join()
    // Only a struct depends on where it is filled from.
    const keyHere = `${key} from ${keySource}`
    const settle = (type: GoType): GoType => {
      known.delete(key)
      this.made.set(owner, known.set(holdsStruct(type) ? keyHere : key, type))
      return type
    }
    return known.get(key) ?? known.get(keyHere) ?? settle(make(settle))
  }

  private identity(type: GoType): string {
    if ('elem' in type) return `${type.text}(${this.identity(type.elem)})`
    if (!('schema' in type)) return type.text
    if (!this.serials.has(type)) this.serials.set(type, this.serials.size)
    return `#${this.serials.get(type)}`
  }
}
