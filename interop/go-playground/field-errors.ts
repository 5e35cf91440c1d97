import { setOwn, typeOfValue } from '../../src/core/value-type.js'
import { dig } from '../../src/fields/path.js'
import { withoutRules } from '../../src/go/index.js'
import type { Issue, Schema } from '../../src/index.js'
import { printable } from '../../src/reporters/report.js'
import { type GoType, pointee, reflectKind } from '../go/model.js'
import type { Playground } from './dialect.js'
import { type Location, locate, type Segment, structOf, withIndexes } from './locate.js'
import { type Item, type Reported, splitKeys } from './parse.js'

/** What go-playground's `FieldError` says. */
export interface FieldError {
  /** `User.Addresses[0].City`, in the names that the option `fieldName` chose. */
  readonly namespace: string
  /** The same in Go names. */
  readonly structNamespace: string
  readonly field: string
  readonly structField: string
  /** The alias, where one was used. For what `json.Unmarshal` refuses, the issue's code. */
  readonly tag: string
  readonly actualTag: string
  readonly param: string
  /** The name of the `reflect.Kind`. */
  readonly kind: string
  /** The decoded value. It is known when the input was given, and has the right types. */
  readonly value: unknown
  /** `Key: 'User.Age' Error:Field validation for 'Age' failed on the 'lte' tag`. */
  readonly error: string
}

/** The options of `fieldErrors` and `nestedFieldErrors`. */
export interface FieldErrorOptions {
  /** What names a field in `namespace` and `field`, as `RegisterTagNameFunc` decides in Go. Default: `go`. */
  readonly fieldName?: 'go' | 'key' | 'label'
}

/** The items of a field's tag that judge the value, or the key, at this depth of `dive`. */
function itemsAt(all: readonly Item[], depth: number, isKey: boolean): readonly Item[] {
  let items = all
  for (let level = 1; level <= depth; level++) {
    const { keys, values } = splitKeys(items.slice(items.findIndex(({ kind }) => kind === 'dive') + 1))
    items = isKey && level === depth ? keys : values
  }
  const dive = items.findIndex(({ kind }) => kind === 'dive')
  return dive < 0 ? items : items.slice(0, dive + 1)
}

const bare = (name: string): string => name.replaceAll('_', '').toLowerCase()

/** How well an item explains an issue, for when an alias or a repeated rule gives several the same tag. */
function fitOf({ actualTag, param }: Reported, { code, params, message }: Issue): number {
  const texts = Object.values(params).flat(2).map(String)
  const namesIt =
    bare(actualTag) === bare(code)
      ? 4
      : bare(code).includes(bare(actualTag)) || bare(actualTag).includes(bare(code))
        ? 2
        : 0
  return namesIt + Number(texts.includes(param) || (param !== '' && message.endsWith(param)))
}

function reportedBy(issue: Issue, segment: Segment | undefined, isNilPointer: boolean): Reported {
  const tag = issue.tag ?? issue.code
  const dialect = segment?.owner?.dialect as Partial<Playground> | undefined
  const all = (issue.tag !== undefined && segment?.field && dialect?.itemsOf?.(segment.field)) || []
  const items = itemsAt(all, all.length > 0 ? segment!.indexes.length : 0, issue.params.key === true)
  if (
    items[0]?.reportedOnNil.tag === tag &&
    (isNilPointer || items[0].reported.tag !== tag) &&
    issue.code === 'required'
  ) {
    return items[0].reportedOnNil
  }
  const candidates = items.flatMap(({ reported }) => (reported.tag === tag ? [reported] : []))
  const own = { tag, actualTag: tag, param: typeof issue.params.param === 'string' ? issue.params.param : '' }
  return candidates.toSorted((a, b) => fitOf(b, issue) - fitOf(a, issue))[0] ?? own
}

const DYNAMIC_KINDS: Readonly<Record<string, string>> = {
  number: 'float64',
  boolean: 'bool',
  array: 'slice',
  record: 'map',
}

function kindOf(type: GoType | undefined, value: unknown): string {
  if (!type) return 'invalid'
  if (value === null && type.kind === 'pointer') return 'ptr'
  if (pointee(type).kind !== 'any' || value == null) return reflectKind(pointee(type))
  return DYNAMIC_KINDS[typeOfValue(value)] ?? 'string'
}

function describe(
  issue: Issue,
  { segments, type }: Location,
  root: string,
  value: unknown,
  options: FieldErrorOptions,
): FieldError {
  const nameOf = ({ goName, key, field, owner }: Segment): string => {
    const label = field && (owner?.dialect as Partial<Playground> | undefined)?.labelOf?.(field)
    return (options.fieldName === 'key' ? key : options.fieldName === 'label' ? label : undefined) ?? goName
  }
  const names = segments.map((segment) => withIndexes(nameOf(segment), segment))
  const goNames = segments.map((segment) => withIndexes(segment.goName, segment))
  const [namespace, structNamespace] = [names, goNames].map((parts) =>
    (root ? [root, ...parts] : parts).join('.'),
  ) as [string, string]
  const field = names.at(-1) ?? ''
  const reported = reportedBy(issue, segments.at(-1), value === null)
  return {
    namespace,
    structNamespace,
    field,
    structField: goNames.at(-1) ?? '',
    ...reported,
    kind: kindOf(type, value),
    value,
    error: printable(
      `Key: '${namespace}' Error:Field validation for '${field}' failed on the '${reported.tag}' tag`,
    ),
  }
}

function locatedErrors(caller: string, schema: Schema, options: FieldErrorOptions) {
  const struct = structOf(caller, schema)
  const bareSchema = withoutRules(schema)
  return (issues: readonly Issue[], input: unknown): [Location, FieldError][] => {
    const decoded = input === undefined ? undefined : bareSchema.decode(input)
    return issues.map((issue) => {
      const location = locate(struct, issue)
      const keys = issue.path.map(String)
      const index = location.segments.at(-1)?.indexes.at(-1)
      if (index !== undefined) keys[keys.length - 1] = String(index)
      const key = location.type?.kind === 'int' ? Number(index) : index
      const found = decoded?._tag === 'Right' ? (dig(decoded.right, keys, 0) ?? null) : undefined
      return [
        location,
        describe(issue, location, struct.name, issue.params.key === true ? key : found, options),
      ]
    })
  }
}

/** A reporter that gives a struct's issues as Go's `ValidationErrors`. Pass the input too, for `value`. */
export function fieldErrors(
  schema: Schema,
  options: FieldErrorOptions = {},
): (issues: readonly Issue[], input?: unknown) => FieldError[] {
  const errorsOf = locatedErrors('fieldErrors', schema, options)
  return (issues, input) => errorsOf(issues, input).map(([, error]) => error)
}

/** Version 1's `StructValidationErrors`. */
export interface StructErrors {
  readonly struct: string
  /** The first error of each field, by Go name. */
  readonly errors: Record<string, FieldError>
  /** The same for each field that is a struct. */
  readonly structErrors: Record<string, StructErrors>
}

/** `fieldErrors`, nested by struct as version 1 gave them. */
export function nestedFieldErrors(
  schema: Schema,
  options: FieldErrorOptions = {},
): (issues: readonly Issue[], input?: unknown) => StructErrors {
  const errorsOf = locatedErrors('nestedFieldErrors', schema, options)
  return (issues, input) => {
    const root: StructErrors = {
      struct: structOf('nestedFieldErrors', schema).name,
      errors: {},
      structErrors: {},
    }
    for (const [{ segments }, error] of errorsOf(issues, input)) {
      let node = root
      for (const segment of segments.slice(0, -1)) {
        const name = withIndexes(segment.goName, segment)
        const struct = segment.field?.type().text.replace(/^.*[*\]]/, '') ?? segment.goName
        if (!Object.hasOwn(node.structErrors, name))
          setOwn(node.structErrors, name, { struct, errors: {}, structErrors: {} })
        node = node.structErrors[name]!
      }
      if (!Object.hasOwn(node.errors, error.structField)) setOwn(node.errors, error.structField, error)
    }
    return root
  }
}
