import { NULL, UNDEFINED } from '../core/constants.js'
import type {
  ArrayDef,
  Def,
  LeafDef,
  Literal,
  ObjectDef,
  ReaderDef,
  VariantDef,
} from '../core/description.js'
import { isRefusal, reportReasons } from '../core/refusal.js'
import { gateOf, optionsByTag } from '../core/options.js'
import { baseOf, isClosed, isPlainKey, traitsOf } from './analysis.js'
import { writeArray, writeRecord, writeTuple } from './collections.js'
import { discard, handOver, openSink, refuse, takeOver, withContext } from './failure.js'
import { mixedParserOf, onlyBase } from './mixed.js'
import { writeObject } from './object.js'
import { isObjectTest, readKey } from './object-input.js'
import type { BaseWriter, Site, Value } from './site.js'
import { lines, Unsupported } from './unit.js'

const acceptanceOf = (def: LeafDef, { name }: Value, { unit }: Site): string =>
  ['string', 'boolean', 'bigint'].includes(def.kind)
    ? `typeof ${name} === ${unit.constant(def.kind)}`
    : unit.call(def.accepts, name)

/** A test that spares an input everything before the steps, since it is not nil and is its own output. */
export function plainTestOf(def: Def, value: Value, site: Site): string | undefined {
  if (baseOf(def) === 'reader') return (def as ReaderDef).keeps?.(site.unit, value.name)
  const leaf = def as LeafDef
  const refusesNil = baseOf(def) === 'leaf' && !leaf.accepts(undefined) && !leaf.accepts(null)
  return refusesNil && def.zero ? acceptanceOf(leaf, value, site) : undefined
}

const writeLeaf: BaseWriter<LeafDef> = (def, value, site) => {
  value.nil = (def.accepts(undefined) ? UNDEFINED : 0) | (def.accepts(null) ? NULL : 0)
  return `if (!(${acceptanceOf(def, value, site)})) {\n${refuse(def, value, site)}\n}`
}

const writeReader: BaseWriter<ReaderDef> = (def, value, site) => {
  const { unit } = site
  const read = unit.name('read')
  const report = unit.call(
    reportReasons,
    'ctx',
    `${read}.reasons`,
    unit.constant(def.fault),
    unit.constant(def),
  )
  value.nil = def.keeps ? 0 : NULL
  return lines(
    `const ${read} = ${unit.call(def.read, value.name)};`,
    `if (${read} === undefined) {\n${refuse(def, value, site)}\n}`,
    `else if (typeof ${read} === 'object' && ${unit.call(isRefusal, read)}) {`,
    site.sink.form === 'verdict' ? refuse(def, value, site) : withContext(site, `${report};`),
    discard(site, value),
    `} else ${value.name} = ${read};`,
  )
}

function writeThrough(inner: Def, value: Value, site: Site): string {
  const [code, result] = site.unit.compiler.writeValue(inner, value.name, site)
  return lines(code, takeOver(result, value))
}

/** Lets the base's own parser run, over compiled children. */
const writeParser: BaseWriter = (def, value, site) => {
  if (!isClosed(onlyBase(def))) throw new Unsupported()
  return handOver(mixedParserOf(def, site.unit.compiler), value, site)
}

/** Lets the interpreter word the failure of a base that is known to fail without calling the user's code. */
function writeRefusal(def: Def, value: Value, site: Site): string {
  const { nil } = value
  const code =
    site.sink.form === 'verdict'
      ? refuse(def, value, site)
      : handOver(mixedParserOf(def, site.unit.compiler), value, site)
  // A broken value is never nil to its container, but its steps may see its partial output.
  value.nil = def.steps.length > 0 ? value.nil : nil
  return code
}

/** Each option has its own test of the input. V8 settles that from the few shapes that come there, and cannot for many. */
const writeVariant: BaseWriter<VariantDef> = (def, value, site) => {
  const { unit } = site
  const { name } = value
  const tag = unit.name('tag')
  const byTag = [...optionsByTag(def.children, def.discriminator)]
  const isChosen = (option: Def): string =>
    byTag
      .flatMap(([literal, chosen]: [Literal, Def]) =>
        chosen === option ? `${tag} === ${unit.constant(literal)}` : [],
      )
      .join(' || ')
  const noTag = unit.constant(def)
  return lines(
    `const ${tag} = typeof ${name} === 'object' && ${name} !== null ? ${readKey(unit, name, def.discriminator)} : ${noTag};`,
    ...def.children.map(
      (option) =>
        `if ((${isChosen(option)}) && ${isObjectTest(unit, name)}) {\n${writeThrough(option, value, site)}\n} else`,
    ),
    `{\n${writeRefusal(def, value, site)}\n}`,
  )
}

/** Tries options that leave no trace, each up to its first failure. */
const writeInertUnion: BaseWriter = (def, value, site) => {
  const chosen = site.unit.name('chosen')
  const attempts = def.children.map((option) => {
    const [declaration, sink] = openSink(site.unit, 'verdict')
    const code = writeThrough(option, value, { ...site, sink, path: [] })
    return lines(declaration, `${sink.exit}: {`, code, `break ${chosen};`, '}')
  })
  return lines(`${chosen}: {`, ...attempts, writeRefusal(def, value, site), '}')
}

/** More options than this have no bit in a small integer. */
const MAX_GATES = 30

/** Runs an option in place when it alone has the input's type, as the union's parser would. */
const writeGatedUnion: BaseWriter = (def, value, site) => {
  const { unit } = site
  const gates = def.children.flatMap((option) => gateOf(option) ?? [])
  const contested = writeParser(def, value, site)
  if (gates.length < def.children.length || gates.length > MAX_GATES) return contested
  const open = unit.name('open')
  const bits = gates.map((gate, i) => `(${unit.call(gate, value.name)} ? ${1 << i} : 0)`)
  return lines(
    `const ${open} = ${value.name} == null ? 0 : ${bits.join(' | ')};`,
    ...def.children.map(
      (option, i) => `if (${open} === ${1 << i}) {\n${writeThrough(option, value, site)}\n} else`,
    ),
    `{\n${contested}\n}`,
  )
}

export function writeBase(def: Def, value: Value, site: Site): string {
  switch (baseOf(def)) {
    case 'leaf':
      return writeLeaf(def as LeafDef, value, site)
    case 'reader':
      return writeReader(def as ReaderDef, value, site)
    case 'decoded':
      value.nil = UNDEFINED | NULL
      return ''
    case 'sealed':
      return writeThrough(def.children[0]!, value, site)
    case 'object':
      return writeObject(def as ObjectDef, value, site)
    case 'array':
      return writeArray(def as ArrayDef, value, site)
    case 'tuple':
      return writeTuple(def, value, site)
    case 'record':
      return (isPlainKey(def.children[0]!) ? writeRecord : writeParser)(def, value, site)
    case 'variant':
      return writeVariant(def as VariantDef, value, site)
    case 'union':
      return (def.children.every((option) => traitsOf(option).isInert) ? writeInertUnion : writeGatedUnion)(
        def,
        value,
        site,
      )
    default:
      return writeParser(def, value, site)
  }
}
