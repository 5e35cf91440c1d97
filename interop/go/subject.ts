import { ANY, BYTES, type GoType, pointee, STRING } from './model.js'

/** A value as a Go validator sees it, after it has followed pointers and asked custom types. */
export interface Subject {
  /** The declared type. */
  readonly declared: GoType
  /** The type that rules judge. */
  readonly type: GoType
  /** It was reached through a pointer or an interface, so a zero value counts as given. */
  readonly isIndirect: boolean
  /** What `null` stands for, if it can occur. A custom type that gives nil is `invalid` to Go's reflect package. */
  readonly nil: 'pointer' | 'interface' | 'collection' | 'invalid' | undefined
  /** Rules judge what `judgeAs` makes of the value. */
  readonly isProjected: boolean
}

function judgedType(target: GoType): GoType {
  if (target.kind === 'custom')
    return target.judged === 'projection' ? (target.projects ?? ANY) : target.judged
  return target.kind === 'rawMessage'
    ? { ...BYTES, text: target.text }
    : target.kind === 'jsonNumber'
      ? { ...STRING, text: target.text }
      : target
}

function nilOf(declared: GoType): Subject['nil'] {
  if (declared.kind === 'custom')
    return declared.mayBeNil || declared.judged === 'projection' ? 'invalid' : undefined
  if (declared.kind === 'pointer') return 'pointer'
  if (declared.kind === 'any') return 'interface'
  return ['slice', 'map', 'rawMessage'].includes(declared.kind) ? 'collection' : undefined
}

export function subjectOf(declared: GoType): Subject {
  const target = pointee(declared)
  return {
    declared,
    type: judgedType(target),
    isIndirect: declared.kind === 'pointer' || declared.kind === 'any',
    nil: nilOf(declared),
    isProjected: target.kind === 'rawMessage' || (target.kind === 'custom' && target.judged === 'projection'),
  }
}

/** The `empty` option under which a rule takes the subject's zero value for empty. */
export const emptinessOf = ({ declared, isIndirect, nil }: Subject): { readonly empty: 'nil' | 'zero' } => ({
  empty:
    isIndirect || nil === 'collection' || (declared.kind === 'custom' && declared.zeroIs === 'nil')
      ? 'nil'
      : 'zero',
})
