import { type GoType, isCollection, isExported, pointee } from '../../go/model.js'
import { TagError } from '../../go/tag-error.js'
import { formatRules } from '../../go-playground/format-rules.js'
import type { Code, Diagnostic } from '../diagnostics.js'
import type { SourceField } from '../model/definition.js'
import { PLAYGROUND } from '../model/dialects.js'
import { placeInTag } from '../model/fields.js'
import type { Project } from '../model/project.js'
import { rulesIn, type RuleText } from '../model/rule-text.js'
import { contradictionIn } from './bounds.js'

interface Finding {
  readonly code: Code
  /** Where in the tag. Without one it is the field as a whole. */
  readonly rule?: RuleText | undefined
  readonly message: string
  readonly mend: string
}

function typeOf(field: { readonly type: () => GoType }): GoType | undefined {
  try {
    return field.type()
  } catch (error) {
    if (error instanceof TagError) return undefined
    throw error
  }
}

/** The rules of a tag, in one list for each value that they judge: the field, its items, their items. */
function levelsOf(rules: readonly RuleText[]): RuleText[][] {
  const levels: RuleText[][] = [[]]
  for (const rule of rules) {
    if (rule.text === 'dive' && rule.type) levels.push([])
    else if (rule.type) levels.at(-1)!.push(rule)
  }
  return levels
}

function unsatisfiable(level: readonly RuleText[]): Finding[] {
  const found = contradictionIn(level)
  return found ? [{ code: 'unsatisfiable', ...found, mend: 'correct the bound' }] : []
}

function requiredBool(level: readonly RuleText[]): Finding[] {
  const rule = level.find(({ text, type }) => text === 'required' && type?.kind === 'bool')
  const mend = 'make it a *bool, or write eq=true if only true will do'
  return rule
    ? [{ code: 'required-bool', rule, message: 'required on a plain bool refuses false', mend }]
    : []
}

/** The formats that an empty string passes, or that say nothing about text. */
const PASS_EMPTY = ['ascii', 'printascii', 'multibyte', 'url_encoded', 'unix_addr']

function missingOmitEmpty(level: readonly RuleText[]): Finding[] {
  const at = level.findIndex(({ name }) => /^(?:required_|excluded_|skip_unless)/.test(name))
  if (at < 0 || level.slice(0, at).some(({ name }) => name === 'required' || name.startsWith('omit')))
    return []
  const isFormat = (text: string): boolean => {
    const [name = ''] = text.split('=')
    return name === 'oneof' || (Object.hasOwn(formatRules, name) && !PASS_EMPTY.includes(name))
  }
  const rule = level
    .slice(at + 1)
    .find(({ name, text }) => name.startsWith('omit') || text.split('|').every(isFormat))
  if (!rule || rule.name.startsWith('omit')) return []
  // An empty number may well be one of the choices.
  const { kind } = rule.type!
  if (kind !== 'string' && kind !== 'pointer' && (rule.name !== 'oneof' || /[= ]0(?: |$)/.test(rule.text)))
    return []
  const message = `${rule.name} refuses an empty value even where ${level[at]!.name} allows it`
  return [{ code: 'missing-omitempty', rule, message, mend: `put omitempty before ${rule.name}` }]
}

/** Whether validating a value of this type would run any rule. */
function hasRulesInside(type: GoType, project: Project, seen = new Set<unknown>()): boolean {
  const struct = type.kind === 'struct' && !seen.has(type) ? type.model() : undefined
  seen.add(type)
  return (struct?.fields ?? []).some((field) => {
    if (!isExported(field.name) && !field.embedded) return false
    const value = field.tag.get(project.planner.keysOf(field)[0]!)
    const inner = value ? undefined : typeOf(field)
    return inner ? hasRulesInside(pointee(inner), project, seen) : Boolean(value) && value !== '-'
  })
}

function missingDive(
  field: SourceField,
  type: GoType,
  rules: readonly RuleText[],
  project: Project,
): Finding[] {
  let [item, depth] = [pointee(type), 0]
  for (; isCollection(item); depth++) item = pointee(item.elem)
  const missing = depth - rules.filter(({ text }) => text === 'dive').length
  const isSkipped = rules[0]?.text === '-' || field.tag.get('json') === '-'
  if (missing <= 0 || isSkipped || !hasRulesInside(item, project)) return []
  const dives = Array<string>(missing).fill('dive').join()
  const mend = rules.length > 0 ? `add ${dives} at the end of the tag` : `add a tag with ${dives}`
  return [
    {
      code: 'missing-dive',
      message: `the rules of ${item.text} never run on the items of ${field.name}`,
      mend,
    },
  ]
}

/** What is wrong with a field's tags although a schema can be made from them. */
export function checkField(field: SourceField, project: Project): Diagnostic[] {
  const type = isExported(field.name) ? typeOf(field) : undefined
  if (!type) return []
  const readings = project.planner
    .keysOf(field)
    .map((key) => ({ key, rules: rulesIn(field.tag.get(key) ?? '', type, project.entry) }))
  const isPlayground = project.entry === PLAYGROUND
  const checks = isPlayground ? [unsatisfiable, requiredBool, missingOmitEmpty] : [unsatisfiable]
  const placed = (key: string, { rule, ...finding }: Finding): Diagnostic => ({
    ...finding,
    place: rule ? placeInTag(field.syntax, key, rule.column) : field.syntax.place,
  })
  // One key with a dive is enough for the rules to run.
  const undived = readings.map(({ rules }) => (isPlayground ? missingDive(field, type, rules, project) : []))
  return [
    ...readings.flatMap(({ key, rules }) =>
      levelsOf(rules).flatMap((level) =>
        checks.flatMap((check) => check(level)).map((finding) => placed(key, finding)),
      ),
    ),
    ...(undived.every((found) => found.length > 0) ? [placed('', undived[0]![0]!)] : []),
  ]
}
