import { defOf } from '../../src/define/schema.js'
import { getField, setOwn, typeOfValue } from '../../src/core/value-type.js'
import { dig } from '../../src/core/fields/path.js'
import { withoutRules } from '../../src/go/index.js'
import type { RuleParams } from '../../src/go/object.js'
import { bareRequest } from '../../src/go/request/schema.js'
import { isRequest } from '../../src/go/request/wire.js'
import type { Issue, Schema } from '../../src/index.js'
import { shortPath } from '../../src/messages/reporters/limits.js'
import { printable } from '../../src/messages/reporters/report.js'
import { type GoType, pointee, reflectKind } from '../go/model.js'
import { evaluate } from '../go/recipe.js'
import type { Playground } from './dialect.js'
import { type Location, locatorOf, type Segment, structOf, withIndexes } from '../go/locate.js'
import { type Item, type Reported, reportedFor, splitKeys } from './parse.js'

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
  return items
}

function reportedBy({ tag, code, params }: Issue, segment: Segment | undefined): Reported {
  const text = (param: unknown): string => (typeof param === 'string' ? param : '')
  if (tag !== undefined && 'actualTag' in params)
    return { tag, actualTag: text(params.actualTag), param: text(params.tagParam) }
  const way = 'dive,'.repeat(segment?.indexes.length ?? 0) + (params.key === true ? 'keys,' : '')
  const described = getField(segment?.field?.params ?? {}, way + tag) as RuleParams[string] | undefined
  if (tag !== undefined && described !== undefined) {
    const [actualTag = tag, param = ''] = typeof described === 'string' ? [tag, described] : described
    return { tag, actualTag, param }
  }
  const dialect = segment?.owner?.dialect as Partial<Playground> | undefined
  const all = tag !== undefined && segment?.field && dialect?.itemsOf?.(segment.field)
  const found = all && reportedFor(itemsAt(all, segment.indexes.length, params.key === true), tag)
  return found || { tag: tag ?? code, actualTag: tag ?? code, param: text(params.param) }
}

const DYNAMIC_KINDS: Readonly<Record<string, string>> = {
  number: 'float64',
  boolean: 'bool',
  array: 'slice',
  record: 'map',
}

function kindOf(type: GoType | undefined, value: unknown, isNil: boolean): string {
  if (!type) return 'invalid'
  if (value === null && type.kind === 'pointer') return 'ptr'
  const target = pointee(type)
  if (target.kind === 'custom' && isNil) return 'invalid'
  if (target.kind !== 'any' || value == null) return reflectKind(target)
  return DYNAMIC_KINDS[typeOfValue(value)] ?? 'string'
}

function describe(
  issue: Issue,
  { segments, type }: Location,
  root: string,
  value: unknown,
  options: FieldErrorOptions,
): FieldError {
  const nameOf = (segment: Segment): string => {
    const { goName, key, field, owner } = segment
    const label = field?.params
      ? segment === segments.at(-1)
        ? issue.label
        : undefined
      : field && (owner?.dialect as Partial<Playground> | undefined)?.labelOf?.(field)
    return (options.fieldName === 'key' ? key : options.fieldName === 'label' ? label : undefined) ?? goName
  }
  const spelt = (name: (segment: Segment) => string): string[] =>
    shortPath(
      segments.map((each) => withIndexes(name(each), { ...each, indexes: [...shortPath(each.indexes)] })),
    ).map(String)
  const [names, goNames] = [spelt(nameOf), spelt(({ goName }) => goName)]
  const [namespace, structNamespace] = [names, goNames].map((parts) =>
    (root ? [root, ...parts] : parts).join('.'),
  ) as [string, string]
  const field = names.at(-1) ?? ''
  const target = type && pointee(type)
  const view = target?.kind === 'custom' && value != null ? defOf(evaluate(target.schema)).view : undefined
  const judged = view ? (view(value) ?? null) : value
  const reported = reportedBy(issue, segments.at(-1))
  return {
    namespace,
    structNamespace,
    field,
    structField: goNames.at(-1) ?? '',
    ...reported,
    kind: kindOf(type, value, value !== undefined && judged === null),
    value: judged,
    error: printable(
      `Key: '${namespace}' Error:Field validation for '${field}' failed on the '${reported.tag}' tag`,
    ),
  }
}

function locatedErrors(caller: string, schema: Schema, options: FieldErrorOptions) {
  const [struct, locate, def] = [structOf(caller, schema), locatorOf(caller, schema), defOf(schema)]
  const bareSchema = isRequest(def) ? bareRequest(def) : withoutRules(schema)
  const part = isRequest(def) ? def.part : undefined
  return (issues: readonly Issue[], input: unknown): [Location, FieldError][] => {
    const decoded = input === undefined ? undefined : bareSchema.decode(part ? { [part]: input } : input)
    return issues.map((issue) => {
      const location = locate(issue)
      const { keys, type } = location
      const key = type?.kind === 'int' ? Number(keys.at(-1)) : keys.at(-1)
      const found = decoded?._tag === 'Right' ? (dig(decoded.right, keys, 0) ?? null) : undefined
      return [
        location,
        describe(issue, location, struct.name, issue.params.key === true ? key : found, options),
      ]
    })
  }
}

/**
 * A reporter that gives a struct's issues as Go's `ValidationErrors`. Pass the input too, for `value`. In a generated
 * schema, `kind` is not known for a type that decodes itself.
 */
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
