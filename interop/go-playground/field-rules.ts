import { compareText, utf8Length } from '../../src/core/measure.js'
import type { Relation } from '../../src/steps/fields/compare.js'
import * as go from '../../src/go/index.js'
import * as v from '../../src/index.js'
import { fieldFinder, findByKey } from '../go/field-path.js'
import { ANY, type GoType, isCollection, isExported, pointee, reflectKind } from '../go/model.js'
import { call, type Recipe, unlessEmpty } from '../go/recipe.js'
import { type Subject, subjectOf } from '../go/subject.js'
import { TagError } from '../go/tag-error.js'
import { builtInTypes } from '../go/type-parser.js'
import type { RuleUse } from '../go/rule-use.js'
import { failsAll, type Judgement, placeholder, type RuleSite, type SiteRule } from '../go/rule-entry.js'

/** What JSON can put in an `any`, by kind. */
const IN_ANY: Readonly<Record<string, string>> = {
  string: 'string',
  float64: 'float64',
  bool: 'bool',
  slice: '[]interface {}',
  map: 'map[string]interface {}',
}

/** Go puts the package before the name of a declared type, and that is not known here. */
const holdsOwnName = (typeText: string): boolean =>
  typeText
    .split(/[^\p{L}\p{N}_.]+/u)
    .some((word) => !/^(?:|\d+|map|interface|struct)$/.test(word) && !builtInTypes().has(word))

const isOpen = ({ type, isProjected }: Subject): boolean => isProjected && type.kind === 'any'

function kindsDiffer(own: Subject, other: Subject): boolean {
  const [a, b] = [own.type, other.type]
  if (isOpen(own) || isOpen(other) || (a.kind === 'any' && b.kind === 'any')) return false
  if (a.kind === 'any' || b.kind === 'any') return !(reflectKind(a.kind === 'any' ? b : a) in IN_ANY)
  return reflectKind(a) !== reflectKind(b) || a.kind !== b.kind || (a.kind === 'struct' && a.text !== b.text)
}

/** What Go knows from the two types. Where it cannot compare values, it compares `<[]int Value>` and the like. */
function comparisonOf(
  use: RuleUse,
  relation: Relation,
  crossStruct: boolean,
  { subject: own, seesNil }: RuleSite,
  otherType?: GoType,
): go.GoComparison {
  const isOrdering = relation !== 'eq' && relation !== 'ne'
  const byContent = crossStruct || !isOrdering
  const order = (a: string, b: string): number => {
    if (a !== b && isOrdering && [a, b].some(holdsOwnName)) {
      use.refuse(`${use.name} would order ${a} and ${b} by the names of their types, not by their values`)
    }
    return Math.sign(byContent ? compareText(placeholder(a), placeholder(b)) : utf8Length(a) - utf8Length(b))
  }
  const other = otherType && subjectOf(otherType)
  const nameOf = (side: Subject, facing: Subject): string =>
    side.type.kind === 'any' ? (IN_ANY[reflectKind(facing.type)] ?? '') : side.type.text
  const differ = other && kindsDiffer(own, other)
  const comparesNames =
    own.type.kind === 'bool' ? isOrdering : !byContent && (isCollection(own.type) || own.type.kind === 'any')
  const typeOrder = other && !differ && comparesNames ? order(nameOf(own, other), nameOf(other, own)) : 0
  const [ownEmpty, otherEmpty] = [own.nil === 'collection', other?.nil === 'collection']
  const nilsMeet = seesNil && (own.nil === 'pointer' || own.nil === 'interface') && own.nil === other?.nil
  return {
    ...(crossStruct && isOrdering && { crossStruct }),
    ...((ownEmpty || otherEmpty) && {
      nilIsEmpty: ownEmpty && otherEmpty ? 'both' : ownEmpty ? 'own' : 'other',
    }),
    ...(typeOrder !== 0 && { typeOrder }),
    ...(nilsMeet && { nilOrder: order(own.declared.text, other.declared.text) }),
    ...(differ && { kindsDiffer: true }),
  }
}

function compareWithField(use: RuleUse, site: RuleSite, relation: Relation, crossStruct: boolean): Recipe {
  const other = site.find(use.param, use.refuse)
  const options = comparisonOf(use, relation, crossStruct, site, other.type)
  const step = call(go.goCompareField, relation, other.path, ...unlessEmpty(options))
  const judgesNil = options.nilIsEmpty !== undefined || options.nilOrder !== undefined
  return site.seesNil && !judgesNil && relation !== 'ne' ? call(go.failOnNil, step) : step
}

const comparison = (relation: Relation, crossStruct = false): SiteRule => ({
  atSite: (use, site) => compareWithField(use, site, relation, crossStruct),
})

/** The other field of a rule that needs text on both sides. */
export function textField(
  use: RuleUse,
  { subject, find }: RuleSite,
  name: string,
): { path: string; type?: GoType } {
  const other = find(name, use.refuse)
  for (const { type } of other.type ? [subject, subjectOf(other.type)] : [subject]) {
    if (type.kind !== 'string' && type.kind !== 'any')
      use.refuse(`${use.name} applies to strings, not to ${type.text}`)
  }
  return other
}

const containment = (excludes: boolean): SiteRule => ({
  atSite(use, site) {
    const other = textField(use, site, use.param)
    const types = [site.subject.declared.text, other.type?.text ?? '*string']
    const options = {
      ...(excludes && { excludes }),
      ...(types.some((text) => !/^\*?string$/.test(text)) && { types }),
    }
    return call(go.goContainsField, other.path, ...unlessEmpty(options))
  },
})

function uniqueKey(use: RuleUse, elem: GoType): { path?: string; type: GoType } {
  const item = pointee(elem)
  if (use.param === '') return { type: item }
  if (item.kind !== 'struct' && item.kind !== 'any')
    use.refuse(`unique=${use.param} needs items that are structs, not ${item.text}`)
  const struct = item.kind === 'struct' && item.schema ? item.model() : undefined
  if (struct && !isExported(use.param)) use.refuse(`Go cannot read the unexported field ${use.param}`)
  const find = struct ? fieldFinder(struct, [], struct.dialect?.keyTag ?? 'json') : findByKey
  const { path, type = ANY } = find(use.param, use.refuse)
  return { path, type: pointee(type) }
}

function distinctItems(use: RuleUse, type: GoType & { elem: GoType }): Recipe {
  const key = type.kind === 'map' ? { type: pointee(type.elem), path: undefined } : uniqueKey(use, type.elem)
  if (key.type.kind === 'slice' || key.type.kind === 'map')
    use.refuse(`Go cannot compare items of type ${key.type.text}`)
  const isPlain =
    ['int', 'bool', 'float32', 'float64', 'time'].includes(key.type.kind) && key.path === undefined
  const isWrittenInCode = key.type.kind === 'struct' && !key.type.schema
  return call(
    isPlain || isWrittenInCode ? v.unique : go.goUnique,
    ...(key.path === undefined ? [] : [key.path]),
  )
}

/** A nil pointer is no collection to Go, so it takes the param for a sibling, and panics unless that is a pointer. */
function uniqueOnNil(use: RuleUse, site: RuleSite): Recipe {
  try {
    const { path, type } = site.find(use.param, use.refuse)
    if (type?.text === site.subject.declared.text) return call(go.goCompareField, 'ne', path, { nilOrder: 0 })
    if (type?.kind === 'pointer') return call(v.allOf)
  } catch (error) {
    if (!(error instanceof TagError)) throw error
  }
  return failsAll()
}

function unique(use: RuleUse, site: RuleSite): Judgement {
  const { type } = site.subject
  if (isCollection(type)) {
    const step = distinctItems(use, type)
    return site.seesNil && site.subject.nil === 'pointer'
      ? call(v.byType, { nil: uniqueOnNil(use, site), other: step })
      : step
  }
  if (type.kind === 'any' && use.param === '') {
    return call(v.byType, { array: call(go.goUnique), record: call(go.goUnique) })
  }
  // On a single value, `unique=Other` asks that it differ from that field.
  if (use.param === '' || type.kind === 'struct')
    use.refuse(`unique applies to a slice, an array or a map, not to ${type.text}`)
  const other = site.find(use.param, use.refuse).type
  if (other && type.kind !== 'any' && reflectKind(other) !== reflectKind(type)) {
    use.refuse(`unique cannot compare ${type.text} with ${use.param}, a ${other.text}`)
  }
  return (
    (other !== undefined && type.kind !== 'any' && other.text !== type.text) ||
    compareWithField(use, site, 'ne', false)
  )
}

/** The rules that read another field. */
export const fieldRules = {
  eqfield: /* @__PURE__ */ comparison('eq'),
  nefield: /* @__PURE__ */ comparison('ne'),
  gtfield: /* @__PURE__ */ comparison('gt'),
  gtefield: /* @__PURE__ */ comparison('gte'),
  ltfield: /* @__PURE__ */ comparison('lt'),
  ltefield: /* @__PURE__ */ comparison('lte'),
  eqcsfield: /* @__PURE__ */ comparison('eq', true),
  necsfield: /* @__PURE__ */ comparison('ne', true),
  gtcsfield: /* @__PURE__ */ comparison('gt', true),
  gtecsfield: /* @__PURE__ */ comparison('gte', true),
  ltcsfield: /* @__PURE__ */ comparison('lt', true),
  ltecsfield: /* @__PURE__ */ comparison('lte', true),
  fieldcontains: /* @__PURE__ */ containment(false),
  fieldexcludes: /* @__PURE__ */ containment(true),
  unique: { atSite: unique },
} satisfies Record<string, SiteRule>
