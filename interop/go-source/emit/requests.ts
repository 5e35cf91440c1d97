import { anySlot, membersOf, type Slot, tagOf } from '../../../src/go/request/fields.js'
import { isFiber } from '../../go/fiber-fields.js'
import { readersFor } from '../../go/form-readers.js'
import { call, type Recipe } from '../../go/recipe.js'
import { type Built, objectCallOf } from '../readers/structs/builder.js'
import type { Definition } from '../readers/structs/definition.js'
import { Snippet } from '../translate/recipe-parts.js'
import { deferred, type Expressions } from './expression.js'
import type { Imports } from './imports.js'
import type { Names } from './names.js'
import { SlotTypes } from './slot-types.js'
import type { Gaps } from '../readers/structs/gaps.js'
import type { Types } from './types.js'
import { AS_GIN, bindingsIn, type Request } from '../readers/requests/requests.js'
import * as go from '../../../src/go/index.js'
import * as ts from '../../typescript/build.js'

/** What the requests of a file share with the rest of it. */
export interface FileContext {
  readonly built: ReadonlyMap<Definition, Built>
  readonly names: Names
  readonly imports: Imports
  readonly types: Types
  readonly expressions: Expressions
  /** The name of the function that lets a bundler drop a schema. */
  readonly define: string
  /** An input is what a client should send. */
  readonly isForClients: boolean
  readonly gaps: Gaps
}

const PART_WORDS = { path: 'path parameters', query: 'query', headers: 'headers', body: 'body' }

export const keysOf = (slots: readonly Slot[]): ts.Type =>
  ts.union(...slots.map(({ key }) => ts.literal(key)))

const readsByMethod = ({ bindings }: Slot): boolean =>
  Object.values(bindings).some(({ byMethod }) => byMethod)

/** Declares `X_request` and its parts. */
class RequestEmitter {
  private readonly slots: SlotTypes

  constructor(
    private readonly request: Request,
    private readonly file: FileContext,
  ) {
    this.slots = new SlotTypes(file.built.get(request.merged)!, request.plan, file.types)
  }

  declarations(): ts.Block[] {
    const { definition, schema, withoutJson, bindings, plan } = this.request
    const { binder, ...options } = bindings
    const { names, gaps } = this.file
    const struct = names.of(definition)
    const name = names.claim(`${struct}_request`)
    const rest = [
      ...(this.request.isGuess
        ? ['', 'It is not exact, since the real binder may read text otherwise.']
        : []),
      ...(gaps.of(definition).every(({ message }) => message === AS_GIN.message)
        ? []
        : ['', `It leaves to the server what {@link ${struct}} does.`]),
    ]
    const whole = this.constant(
      name,
      [`A whole request for {@link ${struct}}, ${this.request.binding}.`, ...rest],
      [this.wholeType(), this.requestInputType()],
      call(isFiber(binder) ? go.fiberRequest : binder === 'gin' ? go.ginRequest : go.echoRequest, schema, {
        ...(isFiber(binder) && { binder }),
        ...readersFor(bindingsIn(plan.slots)),
        ...options,
        ...(withoutJson && { withoutJson }),
      }),
    )
    const hasOwnBody = plan.bodyKey !== undefined
    const parts = plan.parts
      .filter((part) => part !== 'body' || !hasOwnBody)
      .map((part) =>
        this.constant(
          names.claim(`${struct}_${part}`),
          [
            `The ${PART_WORDS[part]} of {@link ${name}}. Rules that need another part are checked only there.`,
            ...rest,
          ],
          [
            this.slots.objectType(this.request.merged, membersOf(plan.slots, part, plan), part),
            this.inputType(part),
          ],
          call(go.goRequestPart, new Snippet(name, () => undefined), part),
        ),
      )
    return [whole, ...parts, ...(hasOwnBody ? [this.ownBody()] : [])]
  }

  /** The body of a struct that decodes itself is just what the struct's schema reads. */
  private ownBody(): ts.Block {
    const { names } = this.file
    const struct = names.of(this.request.definition)
    const name = names.claim(`${struct}_body`)
    const doc = ts.doc(`The body of a request, which {@link ${struct}} reads in its own code.`)
    return [...doc, ts.alias(name, ts.named(struct), true), ts.exported(name, ts.name(struct))]
  }

  private constant(
    name: string,
    doc: readonly string[],
    [output, input]: [ts.Type, ts.Type],
    recipe: Recipe,
  ): ts.Block {
    const { imports, expressions, define } = this.file
    const type = imports.coreType('Schema', ts.named(name), ts.named(`${name}$Input`))
    return [
      ...ts.doc(doc.join('\n')),
      ts.alias(name, output, true),
      ts.alias(`${name}$Input`, input),
      ts.exported(name, deferred(define, expressions.of(recipe)), type),
    ]
  }

  /** The struct's own type, with the fields that only a request fills, or that may stay text. */
  private wholeType(): ts.Type {
    const { merged, plan } = this.request
    const { names, types, built } = this.file
    if (plan.bodyKey !== undefined) {
      // The decoder may replace a field that JSON can name, whose value is then not known.
      const own = plan.slots.filter(({ parts }) => parts.length > 0)
      const typeOf = (slots: Slot[]): ts.Type =>
        this.slots.objectType(merged, new Map(slots.map((slot) => [slot.key, slot])))
      const [sure, unsure] = [
        own.filter(({ json }) => json === undefined),
        own.filter(({ json }) => json !== undefined),
      ]
      return ts.intersection([
        ...(sure.length > 0 ? [typeOf(sure)] : []),
        ...(unsure.length > 0 ? [names.global('Partial', typeOf(unsure))] : []),
        ts.record([ts.field(plan.bodyKey, ts.UNKNOWN, true)]),
      ])
    }
    const { combinator, args } = objectCallOf(built.get(merged)!.recipe)
    const { hidden = [] } = (args[combinator === go.ginForm ? 2 : 1] ?? {}) as go.GoObjectOptions
    const changed = plan.slots.filter(
      (slot) => slot.parts.length > 0 && (hidden.includes(slot.key) || anySlot([slot], readsByMethod)),
    )
    const own = ts.named(types.nameOf(merged, 'output'))
    if (changed.length === 0) return own
    const replaced = changed.filter(({ key }) => !hidden.includes(key))
    const kept = replaced.length > 0 ? names.global('Omit', own, keysOf(replaced)) : own
    return ts.intersection([
      kept,
      this.slots.objectType(merged, new Map(changed.map((slot) => [slot.key, slot]))),
    ])
  }

  private requestInputType(): ts.Type {
    const { plan } = this.request
    const { goType } = this.file.imports
    // In a whole request an object is a JSON body.
    const body = plan.slots.some(({ isJson }) => isJson) ? this.inputType('body') : goType('FormBody')
    if (plan.bodyKey !== undefined) return goType('RequestInput')
    if (!this.file.isForClients) return goType('RequestInput', ...(plan.parts.includes('body') ? [body] : []))
    const fields = plan.parts.map((part) => {
      const isDue = plan.slots.some((slot) => slot.parts.length === 1 && this.slots.isDue(slot, part))
      return ts.field(part, part === 'body' ? body : this.inputType(part), !isDue)
    })
    return ts.record(fields, true)
  }

  /** For a client it names the fields. Those of a nested struct stand beside them, so then any name may. */
  private textInputType(part: go.RequestPart): ts.Type {
    const { plan } = this.request
    const { isForClients, imports } = this.file
    const members = [...membersOf(plan.slots, part, plan)]
    const any = imports.goType(part === 'headers' ? 'HeadersInput' : 'FormInput')
    if (!isForClients || members.some(([, { inner }]) => inner)) return any
    const fields = members.flatMap(([name, slot]) => {
      const [recipe, binding] = [this.slots.recipeOf(slot), slot.bindings[tagOf(part, plan.binder)]]
      if (!recipe || binding?.name !== name) return []
      const one =
        binding.as === 'file'
          ? imports.goType('UploadedFile')
          : (this.slots.wordsOf(slot, binding) ?? ts.STRING)
      const type =
        binding.list === undefined ? one : ts.union(one, { kind: 'list', item: one, isReadonly: true })
      return this.slots.isDue(slot, part)
        ? ts.field(name, type)
        : ts.field(name, ts.union(type, ts.UNDEFINED), true)
    })
    return ts.union(imports.goType(part === 'headers' ? 'HeaderList' : 'FormBody'), ts.record(fields))
  }

  private inputType(part: go.RequestPart): ts.Type {
    const { merged, plan } = this.request
    const { names, types, built } = this.file
    if (part !== 'body') return this.textInputType(part)
    const keys = plan.slots.filter(({ isJson, json }) => isJson && json !== undefined)
    const takesForms = anySlot(plan.slots, ({ tags }) => tags.includes('form'))
    if (keys.length === 0) return this.textInputType(part)
    const { combinator, args } = objectCallOf(built.get(merged)!.recipe)
    const own = keys.filter(({ key }) => Object.hasOwn(args[0] as object, key))
    // The input of a form's schema says nothing of its fields.
    const json =
      combinator === go.ginForm
        ? ts.record(own.map(({ json }) => ts.field(json!, ts.UNKNOWN, true)))
        : names.global('Pick', ts.named(types.nameOf(merged, 'input')), keysOf(own))
    return takesForms ? ts.union(json, this.file.imports.goType('FormBody')) : json
  }
}

export const requestDeclarations = (request: Request, file: FileContext): ts.Block[] =>
  new RequestEmitter(request, file).declarations()
