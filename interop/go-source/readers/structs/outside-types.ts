import type { GoType } from '../../../go/model.js'
import { builtInTypes } from '../../../go/type-parser.js'
import { isPlainReading, libraryAt, libraryType } from '../../libraries/index.js'
import { codeOf } from '../../syntax/parse.js'
import type { GoPackage, SyntaxNode } from '../../syntax/tree.js'
import { nodesIn } from '../../syntax/walk.js'
import { likelyName } from '../../types/type-text.js'
import type { Place } from '../../workspace/text.js'
import type { Diagnostic } from '../diagnostics.js'
import type { ResolverContext } from './context.js'
import { spelling } from './instances.js'
import { selfDecodingType } from './library-types.js'
import { isUnreadable, unreadableCaveat, unreadableType } from './unreadable.js'
import { leftCheck } from './whole-checks.js'

/** Another module is not searched for registrations, so a struct of a package that has some may have more rules. */
export function unsearched({ isDependency, files, path }: GoPackage): Diagnostic[] {
  const registers = (node: SyntaxNode) => node.kind === 'select' && /^Register(Struct|Custom)/.test(node.name)
  const registrar = (isDependency ? files : [])
    .flatMap((file) =>
      file.imports.some((each) => libraryAt(each.path).isValidator) ? file.declarations : [],
    )
    .find((each) => nodesIn(codeOf(each)).some(registers))
  return registrar ? [leftCheck(registrar.place, `${path} registers functions for its types`)] : []
}

/** The types that do not come from source: those of the --rules file, the known ones, and the unknown. */
export class OutsideTypes {
  private readonly types = new Map<string, GoType>()

  constructor(private readonly context: ResolverContext) {}

  /** `qualifier` is what the file that uses it calls its package. */
  typeOf(path: string, qualifier: string, name: string, place: Place, argsOf: () => GoType[]): GoType {
    const args = libraryType({ path, name })?.json ? argsOf() : []
    const key = `${path}.${name}[${args.map(({ text }) => text).join()}]`
    const type =
      this.types.get(key) ??
      this.supplied(path, qualifier, name) ??
      this.make(path, qualifier, name, place, args)
    this.types.set(key, type)
    return type
  }

  supplied(path: string, packageName: string, name: string): GoType | undefined {
    const { lookUp } = this.context.supplied
    return (
      lookUp(`${path}.${name}`) ?? lookUp(`${packageName}.${name}`) ?? lookUp(`${likelyName(path)}.${name}`)
    )
  }

  private make(path: string, qualifier: string, name: string, place: Place, args: GoType[]): GoType {
    const { registrations, shape } = this.context
    const reading = libraryType({ path, name })?.json
    if (reading === 'builtIn') return builtInTypes().get(`${likelyName(path)}.${name}`)!
    const text = `${qualifier}.${name}`
    const nameable = { name: [`${likelyName(path)}$${name}`, ...args.map(spelling)].join('_'), doc: '' }
    if (!reading || isPlainReading(reading)) {
      const caveat = unreadableCaveat(text, `comes from ${path}, where its source is not at hand`, place)
      return unreadableType({ ...nameable, text, why: 'outside', caveat })
    }
    const [isRegistered, definition] = [
      registrations.customTypes.get(text)?.callsValue === true,
      { ...nameable, place },
    ]
    const type = selfDecodingType(reading, { path, name, text, args, isRegistered, definition }, shape)
    const { hidesZero, held } = libraryType({ path, name })!
    // Whatever was sent to such a type may give another value than the zero one.
    const zeroIs = isRegistered ? undefined : hidesZero ? 'unknown' : isUnreadable(type) ? 'nil' : undefined
    return Object.assign(type, { zeroIs }, held && { heldBy: [path, name] })
  }
}
