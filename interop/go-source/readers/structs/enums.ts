import * as go from '../../../../src/go/index.js'
import * as v from '../../../../src/index.js'
import type { Shape } from '../../../go/json-shape.js'
import type { GoType } from '../../../go/model.js'
import { plainInteger } from '../../../go/params.js'
import { call, piped } from '../../../go/recipe.js'
import type { Diagnostics } from '../diagnostics.js'
import { roundToFloat32 } from '../../../../src/go/text.js'
import { nodesIn } from '../../syntax/walk.js'
import type { Checker } from '../../types/checker.js'
import { basicName } from '../../types/type.js'
import type { ConstValue } from '../../types/constants.js'
import type { ConstDeclaration, TypeDeclaration } from '../../syntax/tree.js'
import { type Enumeration, Reference } from './definition.js'

const shifts = ({ spec, index }: ConstDeclaration): boolean =>
  nodesIn(spec.values[index]).some((node) => node.kind === 'binary' && node.operator === '<<')

export const plainValue = (value: ConstValue): ConstValue =>
  typeof value === 'bigint' ? plainInteger(value) : value

/** The named types that have constants. */
export class Enums {
  readonly found = new Map<TypeDeclaration, Enumeration>()

  constructor(
    private readonly checker: Checker,
    private readonly diagnostics: Diagnostics,
    /** Given when values outside an enum are to be refused. */
    private readonly enforcedShape: Shape | undefined,
  ) {}

  /** Notes the constants of a named type, and gives the type that its fields have. */
  add(declaration: TypeDeclaration, base: GoType): GoType {
    if (!['string', 'int', 'float32', 'float64'].includes(base.kind)) return base
    const { name, doc, place, file } = declaration
    const owner = file.package
    const own = [...owner.constants.values()].filter((constant) => {
      const type = this.checker.typeOfSymbol(constant)
      return type.kind === 'named' && type.declaration === declaration
    })
    const members = own.flatMap((constant) => {
      const value = this.valueOf(constant)
      return value === undefined ? [] : [{ name: constant.name, doc: constant.doc, owner, value }]
    })
    if (members.length === 0) return base
    if (!owner.isDependency) this.found.set(declaration, { name, doc, owner, place, base, members })

    // Bit flags combine, so their constants are not all the values.
    const isComplete = members.length === own.length && !own.some(shifts)
    if (!this.enforcedShape || !isComplete) return base
    const values = new Set(members.map(({ value }) => plainValue(value)))
    // An absent field is the zero value, which is for `required` to refuse.
    const checked = piped(this.enforcedShape(base), [
      call(v.omitEmpty, { empty: 'zero' }),
      call(v.oneOf, ...values),
    ])
    const recipe = call(go.sealed, checked)
    const schema = new Reference({ name: `${name}$Enum`, doc: '', place, content: { recipe }, caveats: [] })
    return { kind: 'custom', text: base.text, schema, judged: base, mayBeNil: false, enumOf: base } as GoType
  }

  private valueOf(constant: ConstDeclaration): ConstValue | undefined {
    const value = this.checker.valueOfConstant(constant)
    if (value === undefined && !constant.file.package.isDependency) {
      const message = `the value of ${constant.name} cannot be worked out, so it is not exported`
      this.diagnostics.add({
        code: 'go-only',
        place: constant.place,
        message,
        mend: 'write it as a literal if you need it',
      })
    }
    const isFloat32 =
      typeof value === 'number' && basicName(this.checker.typeOfSymbol(constant)) === 'float32'
    return isFloat32 ? roundToFloat32(value) : value
  }
}

/** The type that an enforced enum is made of; any other type as it is. */
export const unenforced = (type: GoType): GoType =>
  type.kind === 'pointer'
    ? { ...type, elem: unenforced(type.elem) }
    : 'enumOf' in type
      ? (type.enumOf as GoType)
      : type
