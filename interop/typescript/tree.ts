// As much of TypeScript as tagpipe writes. The tree has no brackets and no layout: `print` owns those.

type NodeOf<Kind, Parts> = Readonly<{ kind: Kind } & Parts>

export type Primitive = string | number | bigint | boolean | null | undefined

/** From the loosest to the tightest. */
export const PRECEDENCE = {
  ...{ arrow: 0, conditional: 0, cast: 1, '??': 2, '||': 3, '&&': 4, '===': 5, '!==': 5, '!=': 5 },
  ...{ '<': 6, '<=': 6, '>': 6, '>=': 6, '+': 7, '-': 7, '*': 8, '/': 8, '%': 8, unary: 9, primary: 10 },
} as const

export type Operator = Exclude<
  keyof typeof PRECEDENCE,
  'arrow' | 'conditional' | 'cast' | 'unary' | 'primary'
>

export type Name = NodeOf<'name', { name: string; isTopLevel?: boolean }>
export type Literal = NodeOf<'literal', { value: Primitive }>
export type Comment = NodeOf<'comment', { style: 'line' | 'block' | 'doc'; text: string }>
export type Parameter = NodeOf<'parameter', { name: string; type?: Type }>
export type Arrow = NodeOf<'arrow', Signature & { body: Expression | Block }>

/** `isPure` tells bundlers that it may be dropped. `isTotal` says that it cannot throw. */
export type Call = NodeOf<
  'call',
  Tall & { callee: Expression; typeArgs?: Type[]; args: readonly Expression[]; isPure?: true; isTotal?: true }
>

export type Property =
  | NodeOf<'property', { comments?: Comment[]; key: string | Expression; value: Expression }>
  | NodeOf<'spread', { value: Expression }>

/** Without a key, it is the signature `[key: string]`. */
export type Field = NodeOf<'field', { comments?: Comment[]; key?: string; isOptional?: boolean; type: Type }>

/** A tall list gives each item a line, even where all would fit on one. */
type Tall = { isTall?: boolean }
type Signature = { params: readonly Parameter[]; result?: Type }

export type Expression =
  | Name
  | Literal
  | Call
  | Arrow
  /** Source that is written by hand, with the names from outside that it uses. */
  | NodeOf<'raw', { text: string; precedence: number; uses: readonly Name[] }>
  | NodeOf<'template', { value: Expression }>
  | NodeOf<'array', Tall & { items: readonly Expression[] }>
  | NodeOf<'object', Tall & { properties: readonly Property[] }>
  | NodeOf<'member', { object: Expression; key: string | number }>
  | NodeOf<'unary', { operator: '!' | '-' | 'void'; operand: Expression }>
  | NodeOf<'binary', { left: Expression; operator: Operator; right: Expression }>
  | NodeOf<'conditional', { test: Expression; yes: Expression; no: Expression }>
  | NodeOf<'cast', { value: Expression; type: Type }>

export type Type =
  | Literal
  | NodeOf<'named', { name: string; args: readonly Type[] }>
  | NodeOf<'union' | 'intersection' | 'tuple', { members: readonly Type[] }>
  | NodeOf<'list', { item: Type; isReadonly?: boolean }>
  | NodeOf<'record', Tall & { fields: readonly Field[] }>
  | NodeOf<'thunk', { result: Type }>
  | NodeOf<'typeof', { value: Expression }>

/** A name, or the names for the items of an array, with holes. */
export type Pattern = string | readonly (string | undefined)[]

/** `letType` is the annotation that it takes in place of `type`, once something is found to assign to it. */
export type Variable = NodeOf<
  'variable',
  { isExported?: boolean; isLet?: boolean; target: Pattern; type?: Type; letType?: Type; value: Expression }
>

export type Statement =
  | Comment
  | Variable
  | NodeOf<'import', { alias: string; specifier: string }>
  | NodeOf<'function', Signature & { name: string; typeParams?: readonly string[]; body: Block }>
  | NodeOf<'alias', { isExported?: boolean; name: string; type: Type }>
  | NodeOf<'interface', { isExported?: boolean; name: string; fields: readonly Field[] }>
  | NodeOf<'expression', { value: Expression }>
  /** `isCaptured`: the target belongs to a function around this one. */
  | NodeOf<'assign', { target: string; operator: '=' | '+=' | '-='; value: Expression; isCaptured?: boolean }>
  | NodeOf<'return', { value: Expression | undefined }>
  | NodeOf<'break' | 'continue', { label?: string }>
  | NodeOf<'if', { test: Expression; yes: Block; no: Block }>
  | NodeOf<'for', { test: Expression | undefined; step: Block; body: Block }>
  /** Where `iterable` gives pairs, `values` gives their second halves, for when nothing reads the first. */
  | NodeOf<'forOf', { target: Pattern; iterable: Expression; values?: Expression; body: Block }>
  | NodeOf<'switch', { subject: Expression; clauses: readonly Clause[] }>
  | NodeOf<'labelled', { label: string; body: Block }>
  /** Stands for its statements, which may be added after it has taken its place. */
  | NodeOf<'slot', { body: Block }>
  | NodeOf<'verbatim', { text: string }>

export type Clause = NodeOf<'clause', { tests: readonly Expression[]; body: Block }>
export type Block = readonly Statement[]
export type Node = Expression | Type | Statement | Property | Field | Parameter | Clause
