// The types of an endpoint's request: what a client may send, and what that decodes to.
import * as go from '../../../src/go/index.js'
import type { JsonReader } from '../../../src/go/request/endpoint/json-body.js'
import {
  isDueParameter,
  type ParametersReader,
  readsAll,
} from '../../../src/go/request/endpoint/parameters.js'
import type { StructReader } from '../../../src/go/request/endpoint/struct-binding.js'
import { membersOf, type NamedBinding, type Slot, tagOf } from '../../../src/go/request/fields.js'
import { layoutOf } from '../../go/layout.js'
import { pointee } from '../../go/model.js'
import { type Call, evaluate, type Recipe } from '../../go/recipe.js'
import * as ts from '../../typescript/build.js'
import type { EndpointModel } from '../readers/endpoints/endpoints.js'
import type { Reading } from '../readers/endpoints/requests/index.js'
import { type Definition, definitionOf } from '../readers/structs/definition.js'
import { type FileContext, keysOf } from './requests.js'
import { SlotTypes } from './slot-types.js'

/** A name in the text of a part. */
interface Entry {
  readonly name: string
  readonly type: ts.Type
  readonly isDue: boolean
  readonly doc?: string | undefined
}

/** What one reader says of one part. Text is described by its entries, and JSON by `input`. */
interface Share {
  readonly entries?: readonly Entry[]
  readonly input?: ts.Type
  readonly output: ts.Type
  /** A request fails without the part. */
  readonly isDue: boolean
}

export interface PartTypes {
  readonly input: ts.Type
  readonly output: ts.Type
  readonly isDue: boolean
  /** The value of a request may lack it. */
  readonly mayLack: boolean
  /** A `URLSearchParams` or a `FormData` will do too. */
  readonly takesForms: boolean
}

const NUMERIC = ts.union(ts.NUMBER, ts.BIGINT, ts.STRING)

const TEXT_TYPES: Readonly<Record<string, ts.Type>> = {
  ...{ int: NUMERIC, uint: NUMERIC, integer: NUMERIC },
  ...{ float: ts.union(ts.NUMBER, ts.STRING), number: ts.union(ts.NUMBER, ts.STRING) },
  ...{ bool: ts.union(ts.BOOLEAN, ts.STRING), boolean: ts.union(ts.BOOLEAN, ts.STRING) },
}

/** For text that the handler may parse after reading has stopped. */
const ANY_TEXT = ts.union(ts.STRING, ts.NUMBER, ts.BIGINT, ts.BOOLEAN)

const oneOrMany = (item: ts.Type): ts.Type => ts.union(item, { kind: 'list', item, isReadonly: true })

const allOf = (types: readonly ts.Type[]): ts.Type => (types.length > 1 ? ts.intersection(types) : types[0]!)

export class EndpointTypes {
  constructor(
    private readonly endpoint: EndpointModel,
    private readonly file: FileContext,
  ) {}

  of(part: go.RequestPart): PartTypes {
    const { readings, path, route } = this.endpoint
    const readers = readings
      .map((reading) => ({ reading, reader: evaluate<go.RequestReader>(reading.recipe) }))
      .filter(({ reader }) => reader.parts.includes(part))
    const shares = readers.flatMap(({ reading, reader }) => {
      const share = this.shareOf(reading, reader, part)
      return !share ? [] : reader.isLenient ? { ...share, output: ts.UNKNOWN, isDue: false } : share
    })
    const routed =
      part === 'path' ? path.map((name) => ({ name, type: NUMERIC, isDue: name !== route.rest })) : []
    const entries = [...shares.flatMap((share) => share.entries ?? []), ...routed].filter(
      ({ name }) => part !== 'path' || path.includes(name),
    )
    const json = shares.flatMap(({ input }) => input ?? [])
    const outputs = shares.map(({ output }) => output)
    const isDue = shares.some((share) => share.isDue) || routed.some((entry) => entry.isDue)
    const unread = routed.filter(({ name }) => entries.filter((each) => each.name === name).length === 1)
    if (unread.length > 0) outputs.push(ts.record(unread.map(({ name }) => ts.field(name, ts.STRING))))
    return {
      input: json.length > 0 ? allOf(json) : this.textType(entries, part),
      output: outputs.includes(ts.UNKNOWN) || outputs.length === 0 ? ts.UNKNOWN : allOf(outputs),
      isDue,
      mayLack:
        part === 'body' &&
        !isDue &&
        readers.every(({ reader }) => reader.kind === 'json' || reader.isLenient),
      takesForms:
        part === 'query' ||
        (part === 'body' && readers.every(({ reading }) => reading.bodies.join() !== 'json')),
    }
  }

  /** Of the readers of one name, the first knows its type best. */
  private textType(entries: readonly Entry[], part: go.RequestPart): ts.Type {
    const spelt = ({ name }: Entry): string => (part === 'headers' ? name.toLowerCase() : name)
    const fields = [...new Set(entries.map(spelt))].map((key) => {
      const all = entries.filter((entry) => spelt(entry) === key)
      const { name, type, doc = '' } = all.find((entry) => entry.type !== ANY_TEXT) ?? all[0]!
      const isDue = all.some((entry) => entry.isDue)
      return ts.field(name, isDue ? type : ts.union(type, ts.UNDEFINED), !isDue, ts.doc(doc))
    })
    return ts.record(fields)
  }

  private shareOf(reading: Reading, reader: go.RequestReader, part: go.RequestPart): Share | undefined {
    if (reader.kind === 'struct') return this.ofStruct(reading.struct!, reader as StructReader, part)
    if (reader.kind === 'parameters') return this.ofParameters(reading, reader as ParametersReader, part)
    if (reading.recipe.combinator === go.judgingOnly) return undefined
    const [{ types }, schema, { withoutBody }] = [
      this.file,
      reading.recipe.args[0] as Recipe,
      reader as JsonReader,
    ]
    const isDue =
      withoutBody === 'refused' ||
      (withoutBody === 'judged' && (reader as JsonReader).schema.decode(null)._tag === 'Left')
    return { input: types.inputOf(schema), output: types.outputOf(schema), isDue }
  }

  private ofParameters(
    { recipe }: Reading,
    reader: ParametersReader,
    part: go.RequestPart,
  ): Share | undefined {
    // Beside a JSON body there is no form.
    if (part === 'body' && !this.endpoint.bodyType) return undefined
    const file = (): ts.Type => this.file.imports.goType('UploadedFile')
    const parsedType = ({ parsed }: go.RequestParameter): ts.Type => {
      const [field] = reader.parameters.find(([, each]) => each.parsed === parsed)!
      const written = (recipe.args[0] as Record<string, { parsed: Call }>)[field]!
      return this.file.types.outputOf(written.parsed.args[0] as Recipe)
    }
    const own = reader.parameters
      .filter(([, each]) => each.part === part && (part !== 'path' || this.endpoint.path.includes(each.name)))
      .map(([, each]): go.RequestParameter =>
        readsAll(reader.parameters, each) ? { ...each, reads: 'all' } : each,
      )
    const entries = own.map((each): Entry => {
      const { name, reads, parsedAs, parsed } = each
      if (parsed) {
        const one =
          parsed.as === 'text' && !parsed.list ? parsedType(each) : (TEXT_TYPES[parsed.as] ?? ts.STRING)
        return { name, type: parsed.list ? oneOrMany(one) : one, isDue: isDueParameter(reader, each) }
      }
      const one = parsedAs ? (TEXT_TYPES[parsedAs] ?? ts.STRING) : ANY_TEXT
      const type = reads === 'file' ? file() : reads === 'all' ? oneOrMany(one) : one
      return { name, type, isDue: isDueParameter(reader, each) }
    })
    const outputs = [...new Map(own.map((each) => [each.name, each])).values()].map((one) => {
      const { name, reads, parsed } = one
      if (parsed) return ts.field(name, parsedType(one), !parsed.required && parsed.read([]) === undefined)
      const type: ts.Type =
        reads === 'file' ? file() : reads === 'all' ? { kind: 'list', item: ts.STRING } : ts.STRING
      return ts.field(
        name,
        type,
        part !== 'path' && !entries.some((each) => each.name === name && each.isDue),
      )
    })
    return { entries, output: ts.record(outputs), isDue: entries.some(({ isDue }) => isDue) }
  }

  private ofStruct(struct: Definition, { plan, withoutBody }: StructReader, part: go.RequestPart): Share {
    const { types, names, built } = this.file
    const slots = new SlotTypes(
      built.get(struct)!,
      plan,
      types,
      ({ parts }) => parts.length > 1 && part !== 'path',
    )
    const members = membersOf(plan.slots, part, plan)
    const output = slots.objectType(struct, members, part)
    const needsBody = part === 'body' && withoutBody === 'refused'
    const mayLack = part === 'body' && withoutBody === 'skipped'
    if (part !== 'body' || this.endpoint.bodyType) {
      const entries = this.entriesOf(struct, plan.slots, plan, part)
      return { entries, output, isDue: needsBody || (!mayLack && entries.some(({ isDue }) => isDue)) }
    }
    const sent = [...members.values()].filter((slot) => slot.isJson && slots.recipeOf(slot))
    const [own, shared] = [
      sent.filter(({ parts }) => parts.length === 1),
      sent.filter(({ parts }) => parts.length > 1),
    ]
    const picked = (some: readonly Slot[]): ts.Type =>
      names.global('Pick', ts.named(types.nameOf(struct, 'input')), keysOf(some))
    const input = plan.slots.some(({ isJson }) => isJson)
      ? allOf([picked(own), ...(shared.length > 0 ? [names.global('Partial', picked(shared))] : [])])
      : ts.record([])
    return { input, output, isDue: needsBody || (!mayLack && own.some((slot) => slots.isDue(slot, part))) }
  }

  /** The fields of a struct that has no name in the text stand beside the others. */
  private entriesOf(
    struct: Definition,
    all: readonly Slot[],
    plan: StructReader['plan'],
    part: go.RequestPart,
    mayLack = false,
  ): Entry[] {
    const built = this.file.built.get(struct)
    if (!built?.keys || !('struct' in struct.content)) return []
    const [slots, tag] = [new SlotTypes(built, plan, this.file.types), tagOf(part, plan.binder)]
    const layout = layoutOf(struct.content.struct(), struct.content.keySource)
    return all.flatMap((slot): Entry[] => {
      if (!slot.parts.includes(part) || !slots.recipeOf(slot)) return []
      const binding = slot.bindings[tag]
      if (slot.inner && !slot.tags.includes(tag)) {
        const type = layout.slots.find(({ key }) => key === slot.key)!.field.type()
        const inner = definitionOf(pointee(type))
        return inner ? this.entriesOf(inner, slot.inner, plan, part, mayLack || type.kind === 'pointer') : []
      }
      if (!binding || binding.as === 'none') return []
      const isDue = !mayLack && slot.parts.length === 1 && slots.isDue(slot, part)
      const type = slots.wordsOf(slot, binding) ?? this.valueType(binding)
      return [{ name: binding.name, type, isDue, doc: built.keys!.get(slot.key)?.doc }]
    })
  }

  private valueType({ as, list }: NamedBinding): ts.Type {
    const one = as === 'file' ? this.file.imports.goType('UploadedFile') : (TEXT_TYPES[as] ?? ts.STRING)
    return list === undefined ? one : oneOrMany(one)
  }
}
