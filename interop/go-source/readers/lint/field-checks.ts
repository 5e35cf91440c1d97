import { once } from '../../../../src/core/on-first-use.js'
import { isBuiltInAt } from '../../../go-playground/versions/index.js'
import { isExported } from '../../../go/model.js'
import { TAG } from '../../../govalidator/dialect.js'
import type { Diagnostic } from '../diagnostics.js'
import type { Definition, SourceField } from '../structs/definition.js'
import { GOVALIDATOR, PLAYGROUND } from '../structs/dialects.js'
import { placeInTag } from '../structs/fields.js'
import type { Project } from '../project.js'
import { rulesIn, type RuleText } from '../structs/rule-text.js'
import { contradictionIn } from './bounds.js'
import { missingDive, typeOf } from './dives.js'
import { type Flaw, judgeOf, type Level, TRAPS } from './traps.js'
import { validTraps } from './valid-traps.js'
import { validatedStructs } from './validated.js'

/** The rules of a tag, in one list for each value that they judge: the field, its items, their items. */
function levelsOf(rules: readonly RuleText[]): RuleText[][] {
  const levels: RuleText[][] = [[]]
  for (const rule of rules) {
    if (rule.text === 'dive' && rule.type) levels.push([])
    else if (rule.type) levels.at(-1)!.push(rule)
  }
  return levels.filter((level) => level.length > 0)
}

function unsatisfiable({ rules }: Level): Flaw[] {
  const found = contradictionIn(rules)
  return found ? [{ code: 'unsatisfiable', ...found, mend: 'correct the bound' }] : []
}

/** Finds what is wrong with a field's tags although a schema can be made from them. */
export function fieldChecker(project: Project): (field: SourceField, owner: Definition) => Diagnostic[] {
  const { version, registrations, entry, govalidated } = project
  const isPlayground = entry === PLAYGROUND
  const checks = [unsatisfiable, ...(isPlayground ? TRAPS : [])]
  const passes = judgeOf({ ...(version !== undefined && { version }) }, registrations.rules.keys())
  const isKnown = (name: string): boolean =>
    isBuiltInAt(name, version) || registrations.rules.has(name) || registrations.aliases.has(name)
  // It reads the whole module, which most runs need not.
  const validated = once(() => validatedStructs(project))

  return (field, owner) => {
    const type = isExported(field.name) ? typeOf(field) : undefined
    if (!type) return []
    const placed = (key: string, { rule, ...flaw }: Flaw): Diagnostic => ({
      ...flaw,
      place: rule ? placeInTag(field.syntax, key, rule.column) : field.syntax.place,
    })
    if (govalidated.judges(owner)) {
      const rules = rulesIn(field.tag.get(TAG) ?? '', type, GOVALIDATOR)
      const isRequiredByDefault = govalidated.setup.options.fieldsRequiredByDefault === true
      return validTraps(rules, type, isRequiredByDefault).map((flaw) => placed(TAG, flaw))
    }
    const readings = project.planner
      .keysOf(field)
      .map((key) => ({ key, rules: rulesIn(field.tag.get(key) ?? '', type, entry) }))
    const inTags = readings.flatMap(({ key, rules: all }) =>
      levelsOf(all).flatMap((rules) => {
        const level = { rules, type: rules[0]!.type!, field, version, isKnown, passes }
        return checks.flatMap((check) => check(level)).map((flaw) => placed(key, flaw))
      }),
    )
    // One key with a dive is enough for the rules to run.
    const undived = readings.map(({ rules }) => isPlayground && missingDive(field, type, rules, project))
    return undived[0] && undived.every(Boolean) && validated().has(owner)
      ? [...inTags, placed('', undived[0])]
      : inTags
  }
}
