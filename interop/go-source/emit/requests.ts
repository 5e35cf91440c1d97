import { getField } from '../../../src/core/value-type.js'
import * as go from '../../../src/go/index.js'
import { anySlot, membersOf, type Slot, tagOf } from '../../../src/go/request/fields.js'
import { readersFor } from '../../go/form-readers.js'
import { pointee } from '../../go/model.js'
import { layoutOf } from '../../go/layout.js'
import { call, type Recipe } from '../../go/recipe.js'
import { type Built, objectCallOf } from '../readers/structs/builder.js'
import { type Definition, definitionOf, Snippet } from '../readers/structs/definition.js'
import { type Expressions, render } from './expression.js'
import type { Imports } from './imports.js'
import type { Names } from './names.js'
import { zeroFails } from './narrowing.js'
import { docLines, INDENT, keyText, quoted } from '../../typescript/text.js'
import type { Types } from './types.js'
import type { Request } from '../readers/requests/requests.js'

/** What the printer of a file lends to that of its requests. */
export interface Printer {
  readonly built: ReadonlyMap<Definition, Built>
  readonly names: Names
  readonly imports: Imports
  readonly types: Types
  readonly expressions: Expressions
  /** The name of the function that lets a bundler drop a schema. */
  readonly define: string
  /** An input is what a client should send. */
  readonly isForClients: boolean
  readonly isExact: (definition: Definition) => boolean
}

const PART_WORDS = { path: 'path parameters', query: 'query', headers: 'headers', body: 'body' }

const block = (lines: readonly string[]): string =>
  `{${lines.map((line) => `\n${INDENT}${line.replaceAll('\n', `\n${INDENT}`)}`).join('')}\n}`

const readsByMethod = ({ bindings }: Slot): boolean =>
  Object.values(bindings).some(({ byMethod }) => byMethod)

const bindingsIn = (slots: readonly Slot[]): go.FormBinding[] =>
  slots.flatMap(({ bindings, inner = [] }) => [...Object.values(bindings), ...bindingsIn(inner)])

/** Prints `X_request` and its parts. */
class RequestPrinter {
  private readonly go: string

  constructor(
    private readonly request: Request,
    private readonly printer: Printer,
  ) {
    this.go = printer.imports.aliasFor(go.goRequest)
  }

  text(): string {
    const { definition, schema, withoutJson, bindings, plan } = this.request
    const { binder, ...options } = bindings
    const { names, isExact } = this.printer
    const struct = names.of(definition)
    const name = names.claim(`${struct}_request`)
    const rest = isExact(definition) ? [] : ['', `It leaves to the server what {@link ${struct}} does.`]
    const whole = this.constant(
      name,
      [`A whole request for {@link ${struct}}, as ${plan.binder} binds it.`, ...rest],
      [this.wholeType(), this.requestInputType()],
      call(binder === 'gin' ? go.ginRequest : go.echoRequest, schema, {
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
            this.objectType(this.request.merged, membersOf(plan.slots, part, plan), part),
            this.inputType(part),
          ],
          call(go.goRequestPart, new Snippet(name, () => undefined), part),
        ),
      )
    return [whole, ...parts, ...(hasOwnBody ? [this.ownBody()] : [])].join('\n\n')
  }

  /** The body of a struct that decodes itself is just what the struct's schema reads. */
  private ownBody(): string {
    const { names } = this.printer
    const struct = names.of(this.request.definition)
    const name = names.claim(`${struct}_body`)
    const doc = docLines(`The body of a request, which {@link ${struct}} reads in its own code.`)
    return [...doc, `export type ${name} = ${struct}`, `export const ${name} = ${struct}`].join('\n')
  }

  private constant(
    name: string,
    doc: readonly string[],
    [output, input]: readonly [string, string],
    recipe: Recipe,
  ): string {
    const { imports, expressions, define } = this.printer
    const open = `export const ${name}: ${imports.core()}.Schema<${name}, ${name}$Input> = /* @__PURE__ */ ${define}(() =>`
    return [
      ...docLines(doc.join('\n')),
      `export type ${name} = ${output}`,
      `type ${name}$Input = ${input}`,
      render([{ open, items: [{ layout: expressions.of(recipe) }], close: ')', alwaysBreaks: true }]),
    ].join('\n')
  }

  /** The struct's own type, with the fields that only a request fills, or that may stay text. */
  private wholeType(): string {
    const { merged, plan } = this.request
    const { names, types, built } = this.printer
    if (plan.bodyKey !== undefined) {
      // The decoder may replace a field that JSON can name, whose value is then not known.
      const own = plan.slots.filter(({ parts }) => parts.length > 0)
      const typeOf = (slots: Slot[]): string =>
        this.objectType(merged, new Map(slots.map((slot) => [slot.key, slot])))
      const [sure, unsure] = [
        own.filter(({ json }) => json === undefined),
        own.filter(({ json }) => json !== undefined),
      ]
      return [
        ...(sure.length > 0 ? [typeOf(sure)] : []),
        ...(unsure.length > 0 ? [`${names.global('Partial')}<${typeOf(unsure)}>`] : []),
        `{ ${plan.bodyKey}?: unknown }`,
      ].join(' & ')
    }
    const { combinator, args } = objectCallOf(built.get(merged)!.recipe)
    const { hidden = [] } = (args[combinator === go.ginForm ? 2 : 1] ?? {}) as go.GoObjectOptions
    const changed = plan.slots.filter(
      (slot) => slot.parts.length > 0 && (hidden.includes(slot.key) || anySlot([slot], readsByMethod)),
    )
    const own = types.nameOf(merged, 'output')
    if (changed.length === 0) return own
    const replaced = changed.filter(({ key }) => !hidden.includes(key)).map(({ key }) => quoted(key))
    const kept = replaced.length > 0 ? `${names.global('Omit')}<${own}, ${replaced.join(' | ')}>` : own
    return `${kept} & ${this.objectType(merged, new Map(changed.map((slot) => [slot.key, slot])))}`
  }

  private objectType(
    definition: Definition,
    members: ReadonlyMap<string, Slot>,
    part?: go.RequestPart,
  ): string {
    const { built, types } = this.printer
    const { recipe, keys } = built.get(definition)!
    const recipes = objectCallOf(recipe).args[0] as Record<string, Recipe>
    const lines = [...members].flatMap(([name, slot]) => {
      if (!Object.hasOwn(recipes, slot.key)) return []
      const own = types.unionOf(recipes[slot.key]!, 'output')
      const texts = Object.values(slot.bindings).flatMap(({ byMethod }) => (byMethod ? 'unknown' : []))
      const union = [...(this.innerType(definition, slot, part) ?? own), ...texts]
      const isOptional = own.includes('undefined') || own.includes('unknown') || union.includes('undefined')
      const type = union.includes('unknown')
        ? 'unknown'
        : union.filter((member) => member !== 'undefined').join(' | ')
      return [
        ...docLines(keys?.get(slot.key)?.doc ?? ''),
        `${keyText(name)}${isOptional ? '?' : ''}: ${type}`,
      ]
    })
    return block(lines)
  }

  /** The type of a struct inside another, as far as one part fills it. */
  private innerType(
    { content }: Definition,
    { key, inner }: Slot,
    part?: go.RequestPart,
  ): string[] | undefined {
    if (!inner || !('struct' in content)) return undefined
    const slot = layoutOf(content.struct(), content.keySource).slots.find((each) => each.key === key)!
    const type = slot.field.type()
    const definition = definitionOf(pointee(type))
    if (!definition || !this.printer.built.get(definition)?.keys) return ['unknown']
    const members = part
      ? membersOf(inner, part, this.request.plan)
      : new Map(inner.filter(({ parts }) => parts.length > 0).map((each) => [each.key, each]))
    return [
      this.objectType(definition, members, part),
      ...(type.kind === 'pointer' ? ['null', 'undefined'] : []),
    ]
  }

  private requestInputType(): string {
    const { plan } = this.request
    // In a whole request an object is a JSON body.
    const body = plan.slots.some(({ isJson }) => isJson) ? this.inputType('body') : `${this.go}.FormBody`
    if (plan.bodyKey !== undefined) return `${this.go}.RequestInput`
    if (!this.printer.isForClients)
      return `${this.go}.RequestInput${plan.parts.includes('body') ? `<${body}>` : ''}`
    return block(
      plan.parts.map((part) => {
        const isDue = plan.slots.some((slot) => slot.parts.length === 1 && this.isDue(slot, part))
        return `${part}${isDue ? '' : '?'}: ${part === 'body' ? body : this.inputType(part)}`
      }),
    )
  }

  private recipeOf({ key }: Slot): Recipe | undefined {
    const { recipe } = this.printer.built.get(this.request.merged)!
    return getField(objectCallOf(recipe).args[0] as Record<string, Recipe>, key) as Recipe | undefined
  }

  /** Whether a part fails without this field. */
  private isDue(slot: Slot, part: go.RequestPart): boolean {
    const [recipe, binding] = [this.recipeOf(slot), slot.bindings[tagOf(part, this.request.plan.binder)]]
    const hasDefault = binding?.default !== undefined && !(part === 'body' && slot.isJson)
    return (
      slot.parts.includes(part) && !slot.inner && !hasDefault && recipe !== undefined && zeroFails(recipe)
    )
  }

  /** For a client it names the fields. Those of a nested struct stand beside them, so then any name may. */
  private textInputType(part: go.RequestPart): string {
    const { plan } = this.request
    const { isForClients, types } = this.printer
    const members = [...membersOf(plan.slots, part, plan)]
    const any = `${this.go}.${part === 'headers' ? 'HeadersInput' : 'FormInput'}`
    if (!isForClients || members.some(([, { inner }]) => inner)) return any
    const fields = members.flatMap(([name, slot]) => {
      const [recipe, binding] = [this.recipeOf(slot), slot.bindings[tagOf(part, plan.binder)]]
      if (!recipe || binding?.name !== name) return []
      const words = types
        .unionOf(recipe, 'output')
        .filter((member) => !['null', 'undefined'].includes(member))
      const isOneOf =
        binding.as === 'text' &&
        !binding.byMethod &&
        !binding.list &&
        words.every((word) => word.startsWith("'"))
      const one = binding.as === 'file' ? `${this.go}.UploadedFile` : isOneOf ? words.join(' | ') : 'string'
      const type = binding.list === undefined ? one : `${one} | readonly ${one}[]`
      return this.isDue(slot, part) ? `${keyText(name)}: ${type}` : `${keyText(name)}?: ${type} | undefined`
    })
    return `${this.go}.${part === 'headers' ? 'HeaderList' : 'FormBody'} | { ${fields.join('; ')} }`
  }

  private inputType(part: go.RequestPart): string {
    const { merged, plan } = this.request
    const { names, types, built } = this.printer
    if (part !== 'body') return this.textInputType(part)
    const form = `${this.go}.FormBody`
    const keys = plan.slots.filter(({ isJson, json }) => isJson && json !== undefined)
    const takesForms = anySlot(plan.slots, ({ tags }) => tags.includes('form'))
    if (keys.length === 0) return this.textInputType(part)
    const { combinator, args } = objectCallOf(built.get(merged)!.recipe)
    const own = keys.filter(({ key }) => Object.hasOwn(args[0] as object, key))
    // The input of a form's schema says nothing of its fields.
    const json =
      combinator === go.ginForm
        ? `{ ${own.map(({ json }) => `${keyText(json!)}?: unknown`).join('; ')} }`
        : `${names.global('Pick')}<${types.nameOf(merged, 'input')}, ${own.map(({ key }) => quoted(key)).join(' | ') || 'never'}>`
    return takesForms ? `${json} | ${form}` : json
  }
}

export const requestText = (request: Request, printer: Printer): string =>
  new RequestPrinter(request, printer).text()
