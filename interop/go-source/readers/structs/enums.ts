import * as go from '../../../../src/go/index.js'
import * as v from '../../../../src/index.js'
import type { Shape } from '../../../go/json-shape.js'
import type { GoType } from '../../../go/model.js'
import { plainInteger } from '../../../go/params.js'
import { call, piped } from '../../../go/recipe.js'
import type { Diagnostics } from '../diagnostics.js'
import type { Constants, ConstValue } from '../../types/constants.js'
import type { ConstDeclaration, Expression, TypeDeclaration } from '../../syntax/syntax.js'
import { type Enumeration, Reference } from './definition.js'

const shifts = (expression: Expression): boolean =>
  expression.kind === 'call'
    ? shifts(expression.argument)
    : expression.kind === 'binary' &&
      (expression.operator === '<<' || shifts(expression.left) || shifts(expression.right))

export const plainValue = (value: ConstValue): ConstValue =>
  typeof value === 'bigint' ? plainInteger(value) : value

/** The named types that have constants. */
export class Enums {
  readonly found = new Map<TypeDeclaration, Enumeration>()

  constructor(
    private readonly constants: Constants,
    private readonly diagnostics: Diagnostics,
    /** Given when values outside an enum are to be refused. */
    private readonly enforcedShape: Shape | undefined,
  ) {}

  /** Notes the constants of a named type, and gives the type that its fields have. */
  add(declaration: TypeDeclaration, base: GoType): GoType {
    if (!['string', 'int', 'float32', 'float64'].includes(base.kind)) return base
    const { name, doc, place, file } = declaration
    const owner = file.package
    const own = [...owner.constants.values()].filter(
      (constant) => this.constants.of(constant).type === declaration,
    )
    const members = own.flatMap((constant) => {
      const value = this.valueOf(constant)
      return value === undefined ? [] : [{ name: constant.name, doc: constant.doc, owner, value }]
    })
    if (members.length === 0) return base
    this.found.set(declaration, { name, doc, owner, place, base, members })

    // Bit flags combine, so their constants are not all the values.
    const isComplete = members.length === own.length && !own.some(({ value }) => shifts(value))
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
    const { value } = this.constants.of(constant)
    if (value === undefined) {
      const message = `the value of ${constant.name} cannot be worked out, so it is not exported`
      this.diagnostics.add({
        code: 'go-only',
        place: constant.place,
        message,
        mend: 'write it as a literal if you need it',
      })
    }
    return value
  }
}

/** The type that an enforced enum is made of; any other type as it is. */
export const unenforced = (type: GoType): GoType =>
  type.kind === 'pointer'
    ? { ...type, elem: unenforced(type.elem) }
    : 'enumOf' in type
      ? (type.enumOf as GoType)
      : type
