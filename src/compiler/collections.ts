import { BROKEN } from '../core/constants.js'
import { markUnfit } from '../core/context.js'
import type { ArrayDef } from '../core/description.js'
import { isDictionary, setOwn } from '../core/value-type.js'
import { fillerOf } from '../core/walk.js'
import { missingFault } from '../core/wrong-type.js'
import { isClosed, refusesUndefined } from './analysis.js'
import { afterFailure, handOver, refuse, reportFault } from './failure.js'
import { onlyBase } from './mixed.js'
import { type BaseWriter, inside, marked, type Value } from './site.js'
import { lines } from './unit.js'

/** A container is broken when anything in it is. */
export function spreadBreak(item: Value, container: Value): string {
  const isBroken = item.status.has(BROKEN)
  return isBroken ? `if (${isBroken}) ${container.status.set(BROKEN)}` : ''
}

const writeItems: BaseWriter<ArrayDef> = (def, value, site) => {
  const { unit, wanted } = site
  const { name } = value
  const [index, length, input, output] = [
    unit.name('index'),
    unit.name('length'),
    unit.name('item'),
    unit.name('output'),
  ]
  const itemSite = inside(site, { variable: index })
  const [code, item] = site.unit.compiler.writeValue(def.children[0]!, input, itemSite)
  const isFixed = def.fixedLength !== undefined
  const findsHoles = site.sink.form !== 'verdict' || !refusesUndefined(def.children[0]!)
  return lines(
    `if (!Array.isArray(${name})) {\n${refuse(def, value, site)}\n} else {`,
    `const ${length} = ${isFixed ? unit.constant(def.fixedLength) : `${name}.length`};`,
    wanted && `const ${output} = new Array(${length});`,
    `for (let ${index} = 0; ${index} < ${length}; ${index}++) {`,
    `const ${input} = ${isFixed ? `${index} >= ${name}.length ? ${unit.constant(fillerOf(def.children[0]!))} : ` : ''}${name}[${index}];`,
    findsHoles &&
      lines(
        `if (${input} === undefined && ${index} < ${name}.length && !(${index} in ${name})) {`,
        reportFault(itemSite, missingFault(def.children[0]!.fault, def.children[0]!)),
        afterFailure(site, value, BROKEN),
        wanted && `${output}[${index}] = ${unit.call(markUnfit)};`,
        'continue;\n}',
      ),
    code,
    spreadBreak(item, value),
    wanted && `${output}[${index}] = ${marked(unit, item)};`,
    '}',
    wanted && `${name} = ${output};`,
    '}',
  )
}

/** From about this many containers on, an output outlives a collection of V8's young generation. */
const LONG_ARRAY = 2 ** 16

/**
 * V8 decides for each literal in the code whether its objects start in the old generation, which saves copying them
 * twice. Short arrays would decide against that for good, so long ones get a function of their own.
 */
export const writeArray: BaseWriter<ArrayDef> = (def, value, site) => {
  const items = writeItems(def, value, site)
  const item = def.children[0]!
  const buildsMany = site.wanted && item.children.length > 0 && def.fixedLength === undefined
  if (!buildsMany || def.isLong || !isClosed(item)) return items
  const { name, nil } = value
  const long = handOver(
    site.unit.compiler.runnerOf({ ...onlyBase(def), isLong: true } as ArrayDef),
    value,
    site,
  )
  value.nil = def.steps.length > 0 ? value.nil : nil
  return `if (Array.isArray(${name}) && ${name}.length >= ${LONG_ARRAY}) {\n${long}\n} else ${items}`
}

export const writeTuple: BaseWriter = (def, value, site) => {
  const { name } = value
  const items = def.children.map((item, i) =>
    site.unit.compiler.writeValue(item, `${name}[${i}]`, inside(site, { variable: `${i}` })),
  )
  return lines(
    `if (!Array.isArray(${name}) || ${name}.length !== ${items.length}) {\n${refuse(def, value, site)}\n} else {`,
    ...items.flatMap(([code, item]) => [code, spreadBreak(item, value)]),
    site.wanted && `${name} = [${items.map(([, item]) => marked(site.unit, item)).join(', ')}];`,
    '}',
  )
}

/** A record that takes any key as it is. */
export const writeRecord: BaseWriter = (def, value, site) => {
  const { unit, wanted } = site
  const { name } = value
  const [key, output] = [unit.name('key'), unit.name('output')]
  const [code, item] = site.unit.compiler.writeValue(
    def.children[1]!,
    `${name}[${key}]`,
    inside(site, { variable: key }),
  )
  const result = marked(unit, item)
  return lines(
    `if (!${unit.call(isDictionary, name)}) {\n${refuse(def, value, site)}\n} else {`,
    wanted && `const ${output} = {};`,
    `for (const ${key} of Object.keys(${name})) {`,
    code,
    spreadBreak(item, value),
    wanted &&
      `if (${key} === '__proto__') ${unit.call(setOwn, output, key, result)}; else ${output}[${key}] = ${result};`,
    '}',
    wanted && `${name} = ${output};`,
    '}',
  )
}
