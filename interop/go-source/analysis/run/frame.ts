import type { Place, Span } from '../../workspace/text.js'
import type { Code } from '../../readers/registrations.js'
import type { Expr, GoFile } from '../../syntax/tree.js'
import type { Site, Type } from './types.js'
import { type Argument, is, type Value } from './values.js'

interface Variable {
  value: Value
  /** For a parameter or a loop's variable, whose value the source alone does not tell. */
  readonly code?: Code | undefined
}

/** A struct is copied when it is handed over, unless it is behind a pointer. */
const handedOver = (value: Value): Value =>
  is(value, 'struct') && !value.isPointer ? { ...value, fields: new Map(value.fields) } : value

/** The variables of one block. */
export class Frame implements Site {
  private readonly variables = new Map<string, Variable>()

  constructor(
    readonly file: GoFile,
    readonly typeArgs: ReadonlyMap<string, Type> = new Map(),
    private readonly outer?: Frame,
  ) {}

  inner = (): Frame => new Frame(this.file, this.typeArgs, this)

  find = (name: string): Variable | undefined => this.variables.get(name) ?? this.outer?.find(name)

  declare(name: string, { value, code }: Argument): void {
    if (name !== '_') this.variables.set(name, { value: handedOver(value), code })
  }

  /** Whether this very block has it, in which case `:=` assigns to it. */
  declares = (name: string): boolean => this.variables.has(name)

  placeOf = ({ from }: Readonly<Span>): Place => ({ source: this.file.source, offset: from })

  codeOf = (node: Expr): Code => ({ file: this.file, node, bindings: this.bindings() })

  private bindings(): Map<string, Code> {
    const all = this.outer?.bindings() ?? new Map<string, Code>()
    for (const [name, { code }] of this.variables) {
      if (code) all.set(name, code)
      else all.delete(name)
    }
    return all
  }
}
