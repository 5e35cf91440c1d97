import type { GoType } from '../../../go/model.js'
import { likelyName } from '../../types/type-text.js'
import type { Place } from '../../workspace/text.js'
import type { ResolverContext } from './context.js'
import { Reference } from './definition.js'
import { spelling } from './instances.js'
import { selfDecoding, standardType } from './known-types.js'
import { isLibrary, libraryType } from './library-types.js'
import { closedStruct, unreadableCaveat, unreadableType } from './unreadable.js'

/** The types that do not come from source: those of the --rules file, the known ones, and the unknown. */
export class OutsideTypes {
  private readonly types = new Map<string, GoType>()

  constructor(private readonly context: ResolverContext) {}

  /** `qualifier` is what the file that uses it calls its package. */
  typeOf(path: string, qualifier: string, name: string, place: Place, argsOf: () => GoType[]): GoType {
    const args = isLibrary(path) ? argsOf() : []
    const key = `${path}.${name}[${args.map(({ text }) => text).join()}]`
    const type =
      this.types.get(key) ??
      this.supplied(path, qualifier, name) ??
      standardType(path, name) ??
      this.ofLibrary(path, qualifier, name, place, args) ??
      this.described(path, qualifier, name, place)
    this.types.set(key, type)
    return type
  }

  supplied(path: string, packageName: string, name: string): GoType | undefined {
    const { lookUp } = this.context.supplied
    return (
      lookUp(`${path}.${name}`) ?? lookUp(`${packageName}.${name}`) ?? lookUp(`${likelyName(path)}.${name}`)
    )
  }

  private ofLibrary(
    path: string,
    qualifier: string,
    name: string,
    place: Place,
    args: GoType[],
  ): GoType | undefined {
    const { registrations, shape } = this.context
    const text = `${qualifier}.${name}`
    const definition = {
      name: [`${likelyName(path)}$${name}`, ...args.map(spelling)].join('_'),
      doc: '',
      place,
    }
    return libraryType(
      { path, name, text, args, isRegistered: registrations.customTypes.has(text), definition },
      shape,
    )
  }

  private described(path: string, qualifier: string, name: string, place: Place): GoType {
    const text = `${qualifier}.${name}`
    const nameable = { name: `${likelyName(path)}$${name}`, doc: '' }
    const known = selfDecoding(path, name, this.context.registrations.customTypes.has(text))
    if (!known) {
      const caveat = unreadableCaveat(text, `comes from ${path}, where its source is not at hand`, place)
      return unreadableType({ ...nameable, text, why: 'outside', caveat })
    }
    const { recipe, projects, textTraits } = known
    const schema = new Reference({ ...nameable, place, content: { recipe }, caveats: [] })
    const judged = projects ? 'projection' : closedStruct(text)
    return {
      kind: 'custom',
      text: `${likelyName(path)}.${name}`,
      schema,
      judged,
      projects,
      textTraits,
      mayBeNil: projects !== undefined,
    }
  }
}
