// The variables that a handler binds, as the readers of its request.
import * as go from '../../../../../src/go/index.js'
import { anySlot } from '../../../../../src/go/request/fields.js'
import type { AnyBinder } from '../../../../../src/go/form/text.js'
import { FIBER_TAG_KEYS, isFiber } from '../../../../go/fiber-fields.js'
import { readersFor } from '../../../../go/form-readers.js'
import type { FieldModel, GoType } from '../../../../go/model.js'
import { type Call, call, piped, type Recipe, unlessEmpty } from '../../../../go/recipe.js'
import { BINDING_TAGS, TAG_KEYS } from '../../../../go/request-fields.js'
import type { StructTag } from '../../../../go/struct-tag.js'
import { type Field, fieldsOf, instanceOf, underlying } from '../../../types/type.js'
import type { Diagnostic } from '../../diagnostics.js'
import type { Project } from '../../project.js'
import { bindingsIn, boundFields, declaredTag, planFor } from '../../requests/requests.js'
import { topLevelRecipe } from '../../requests/top-level.js'
import { type Checks, type Definition, definitionOf, Reference } from '../../structs/definition.js'
import { type KeySource, naturalKeySource } from '../../structs/key-source.js'
import { decodesItself } from '../../structs/unreadable.js'
import { leftCheck } from '../../structs/whole-checks.js'
import { isHeld } from '../../structs/wire-types.js'
import type { Runner } from '../../validators.js'
import type { Binding } from '../model.js'
import { asBound, type Touches } from './as-bound.js'
import { fieldsRead, guardChecks, unread } from './guards.js'
import { hasSay } from './runners.js'
import { tagOf } from '../../../../../src/go/request/fields.js'

/** One argument of `endpointRequest`, and for a struct that a binder fills, the definition of that. */
export interface Reading {
  readonly recipe: Call
  readonly struct?: Definition
  /** How it takes a body, if it does. */
  readonly bodies: readonly ('json' | 'form' | 'multipart')[]
}

/** What the readers of one endpoint share. */
export interface RequestSite {
  readonly project: Project
  /** The name for a struct that has none. */
  readonly label: string
  readonly method: string
  /** The parameters of the route. */
  readonly path: readonly string[]
  readonly leave: (gap: Diagnostic) => void
}

/** The struct behind an `UnmarshalJSON` that can be followed. */
const structOf = (type: GoType): GoType =>
  isHeld(type) && type.heldAs.kind === 'struct' ? type.heldAs : type

const structDefinitionOf = (type: GoType): Definition | undefined =>
  type.kind === 'struct' ? definitionOf(type) : undefined

/** Go reads a form's body only with these. */
const FORM_METHODS = ['POST', 'PUT', 'PATCH']

class BindingReader {
  private readonly parts: readonly go.RequestPart[]
  private readonly takesJson: boolean
  private readonly takesText: boolean
  /** It names its fields for text, and never for JSON. */
  private readonly isForText: boolean
  private readonly orJson: boolean
  private readonly keySource: KeySource
  /** The validator that the service's own code is taken to call. */
  private readonly caller: Runner

  constructor(
    private readonly binding: Binding,
    private readonly site: RequestSite,
  ) {
    const { parts, bodies, binder, isQueryOrJson } = binding
    this.caller =
      binding.tags.find((runner) => runner !== 'binder') ?? site.project.govalidated.callerFor(binding.type)
    const hasBody = parts.includes('body')
    this.isForText = naturalKeySource(binding.type) === 'form'
    // Of a query and a body that stand in for each other, a client is shown one. `ginBinding` takes the other too.
    const isEither = isQueryOrJson === true && hasBody && parts.includes('query')
    this.orJson = isEither && this.isForText && !FORM_METHODS.includes(site.method)
    const spare = isEither && (this.orJson ? 'body' : 'query')
    this.parts = parts.filter((part) => part !== spare && (part !== 'path' || site.path.length > 0))
    this.takesJson = this.parts.includes('body') && bodies.includes('json')
    this.takesText =
      binder !== 'json' && this.parts.some((part) => part !== 'body' || bodies.includes('form'))
    this.keySource = this.takesJson || this.orJson ? 'json' : 'form'
  }

  readings(): Reading[] {
    const { binding, takesJson, takesText } = this
    if (this.parts.length === 0) return []
    if (
      binding.isLenient &&
      binding.methods.length + binding.guards.length + Number(binding.tags.includes(this.caller)) > 0
    )
      this.leave('the handler goes on where binding fails, and checks what is bound by then')
    const own = this.typeFor([])
    const isStruct = structDefinitionOf(structOf(own)) !== undefined
    const passes = isStruct ? this.passesOver(own) : []
    if (passes.length > 0) return passes.flatMap((each) => readingsOf(each, this.site))
    if (!takesText) return takesJson ? [this.json(this.judged())] : []
    if (isStruct && !(takesJson && decodesItself(own))) return [this.text(this.judged())]
    if (isStruct) return [this.text(this.judged()), this.json(this.bare(own), 'skipped')]
    const plain = underlying(binding.type).kind === 'struct' && this.typeFor([], true)
    const json = takesJson
      ? [this.json(this.judged(), binding.bodies.includes('form') ? 'skipped' : undefined)]
      : []
    if (!plain || !structDefinitionOf(plain)) {
      if (!takesJson) this.leave(`${own.text} is bound from text, and is no struct`)
      return json
    }
    // Only the type's own decoder knows what a JSON body puts into the fields, so their rules cannot run.
    if (!takesJson) return [this.text(this.judged(true))]
    return [
      ...json,
      this.text({ type: plain, schema: plain.kind === 'struct' ? plain.schema! : json[0]!.recipe }, false),
    ]
  }

  /** gin's validator and the service's each go through a struct by their own key and rules, so each gets a schema. */
  private passesOver(type: GoType): Binding[] {
    const { binding } = this
    const { validators } = this.site.project
    const rest = binding.tags.filter((runner) => runner !== 'govalidator')
    if (this.caller === 'govalidator' && rest.length > 0 && hasSay(validators, 'binder', type))
      return binding.tags.length + binding.methods.length + binding.guards.length > 1
        ? [
            { ...binding, tags: rest, methods: [], guards: [] },
            { ...binding, tags: binding.tags.slice(1) },
          ]
        : []
    if (this.caller === 'govalidator')
      return rest.length > 0 ? [{ ...binding, tags: binding.tags.slice(1) }] : []
    if (rest.length < binding.tags.length)
      return [
        { ...binding, tags: rest },
        { ...binding, tags: ['govalidator'], methods: [], guards: [] },
      ]
    const others = binding.tags.filter((runner) => runner !== 'binder')
    if (others.length + binding.methods.length === 0 || !binding.tags.includes('binder')) return []
    if (!hasSay(validators, 'binder', type)) return [{ ...binding, tags: others }]
    if (hasSay(validators, 'validator', type))
      return [
        { ...binding, tags: ['binder'], methods: [], guards: [] },
        { ...binding, tags: others },
      ]
    return others.length > 0 ? [{ ...binding, tags: ['binder'] }] : []
  }

  private leave(reason: string): void {
    this.site.leave(leftCheck(this.binding.place, reason))
  }

  private typeFor(runners: readonly Runner[], isPlain = false): GoType {
    const { type, place, isStrict, isLenient } = this.binding
    const { project, label } = this.site
    const file = project.packages.files.find(({ source }) => source === place.source) ?? project.files[0]!
    const name = instanceOf(type)?.declaration.name ?? label
    const site = { file, place, keySource: this.keySource, args: new Map(), label: name }
    return project.boundType(type, { runners, isStrict: isStrict && !isLenient }, site, isPlain)
  }

  /** A field's tag, less the keys of the parts that are not bound, and of path parameters that the route lacks. */
  private tagOf = (field: FieldModel): StructTag => {
    const { binder, bodies } = this.binding
    const sources = this.parts.flatMap((part) =>
      binder === 'json' || (part === 'body' && !bodies.includes('form')) ? [] : tagOf(part, binder),
    )
    const keys =
      binder === 'json'
        ? []
        : { ...TAG_KEYS, ...FIBER_TAG_KEYS }[binder].filter(([source]) => sources.includes(source))
    const pairs = [...declaredTag(field)].flatMap(([key, text]): [string, string][] => {
      if (!BINDING_TAGS.some((each) => each === key)) return [[key, text]]
      const source = keys.find(([, own]) => own === key)?.[0]
      const kept = source === 'path' && text !== '-' ? this.routed(text, field) : source && text
      return kept === undefined ? [] : [[key, kept]]
    })
    return new Map(pairs)
  }

  /** The tag of a path parameter that the route has. echo and fiber find one in any case. */
  private routed(text: string, field: FieldModel): string | undefined {
    const { path } = this.site
    if (this.binding.binder === 'echo') return path.find((name) => name.toLowerCase() === text.toLowerCase())
    const given = text.split(',')[0] || field.name
    if (!isFiber(this.binding.binder)) return path.includes(given) ? text : undefined
    const name = path.find((each) => each.toLowerCase() === given.toLowerCase())
    // An option such as `required` counts only with the spelling that it has.
    return text.includes(',') ? text : (name ?? '-')
  }

  private bare(type: GoType): Judged {
    return { type, schema: this.site.project.planner.dialects.json.shape(type) }
  }

  /** The type with all that the handler runs on it. */
  private judged(isPlain = false): Judged {
    const { binding, keySource, tagOf } = this
    const { project, leave } = this.site
    const { defaults, filled, tags, isLenient } = binding
    const bound = (runners: readonly Runner[], touches?: Partial<Touches>): GoType =>
      asBound(structOf(this.typeFor(runners, isPlain)), {
        defaults,
        filled,
        tagOf,
        isRead: () => true,
        ...touches,
      })
    // Code that hands the value to a validator needs a schema with that one's rules.
    const checksOf = (): Checks[] => {
      const [sent, declaration] = [
        bound([this.caller], { filled: [] }),
        instanceOf(binding.type)?.declaration,
      ]
      return [
        ...binding.guards.map((guard) =>
          guardChecks(project, guard, this.parts.length > 1 ? unread(sent) : sent, keySource),
        ),
        ...binding.methods.flatMap((name) =>
          declaration ? project.checks.ofCall(declaration, name, bound([this.caller]), keySource) : [],
        ),
      ]
    }
    const checks = isLenient || binding.guards.length + binding.methods.length === 0 ? [] : checksOf()
    checks.flatMap(({ gaps }) => gaps).forEach(leave)
    const runsFirst = checks.some(({ runsTags }) => runsTags === 'first')
    const runners = isLenient ? [] : [...new Set([...tags, ...(runsFirst ? [this.caller] : [])])]
    const type = bound(runners, {
      changes: (field) => checks.some(({ changes }) => changes?.(field)),
      isRead: fieldsRead(structOf(this.typeFor(runners, isPlain)), keySource, checks),
    })
    const definition = structDefinitionOf(type)
    const { shape } = project.planner.dialects.json
    // Only a JSON body runs the checks of an `UnmarshalJSON`.
    const schema = definition
      ? new Reference(definition, !this.takesText && binding.withoutBody !== 'judged')
      : topLevelRecipe(type, shape, runners.includes('binder') ? 'gin' : 'echo')
    if (definition?.decoding && !this.takesText && binding.withoutBody === 'judged')
      this.leave('the checks of UnmarshalJSON do not run on a request without a body')
    return {
      type,
      schema: piped(
        schema,
        checks.flatMap(({ steps }) => steps),
      ),
    }
  }

  private options(withoutBody = this.binding.withoutBody): go.BodyOptions {
    return {
      ...(withoutBody !== 'refused' && this.parts.includes('body') && { withoutBody }),
      ...(this.binding.isLenient && { lenient: true }),
    }
  }

  private json({ schema }: Judged, withoutBody?: Binding['withoutBody']): Reading {
    const isForForms = this.binding.bodies.includes('form') && this.takesText
    const options = { ...this.options(withoutBody), ...(isForForms && { skipsForms: true }) }
    return { recipe: call(go.jsonBody, schema, ...unlessEmpty(options)), bodies: ['json'] }
  }

  private text({ type, schema }: Judged, takesJson = this.takesJson): Reading {
    const { project, leave } = this.site
    const binder = this.binding.binder as AnyBinder
    const struct = definitionOf(type)!
    const fields = boundFields(
      project,
      struct,
      { binder, quirks: project.quirksOf(binder), tagOf: this.tagOf },
      leave,
    )
    const { slots } = planFor({ binder, fields })
    const takesForms = this.parts.includes('body') && this.binding.bodies.includes('form')
    const parts = this.parts.filter((part) => part !== 'body' || takesJson || takesForms)
    const hasFiles = takesForms && anySlot(slots, ({ bindings }) => bindings.form?.as === 'file')
    const isForm =
      takesForms &&
      (hasFiles ||
        !takesJson ||
        (this.isForText &&
          !decodesItself(type) &&
          !struct.decoding &&
          anySlot(slots, ({ tags }) => tags.includes('form'))))
    const bodies = (isForm ? (['form', 'json'] as const) : (['json', 'form'] as const)).filter((each) =>
      each === 'json' ? takesJson : takesForms,
    )
    const { merges, defaults } = this.binding
    const holdsPointer = ({ syntax, type }: Field): boolean => syntax.embedded && type().kind === 'pointer'
    if (merges && (defaults.size > 0 || fieldsOf(this.binding.type).some(holdsPointer)))
      this.leave('Bind().All never fills a field that has a value already, or an embedded pointer')
    const options = {
      ...(isFiber(binder) && { binder }),
      ...(merges && { merges }),
      parts,
      ...(takesForms && { bodies }),
      ...(this.orJson && { orJson: true }),
      ...this.options(this.binding.isQueryOrJson || takesJson !== this.takesJson ? 'judged' : undefined),
      ...(this.binding.isStrict && { strict: true }),
      ...readersFor(bindingsIn(slots)),
      fields,
    }
    return {
      recipe: call(
        isFiber(binder) ? go.fiberBinding : binder === 'gin' ? go.ginBinding : go.echoBinding,
        schema,
        options,
      ),
      struct,
      bodies: hasFiles ? ['multipart'] : isForm ? ['form'] : bodies,
    }
  }
}

interface Judged {
  readonly type: GoType
  readonly schema: Recipe
}

export const readingsOf = (binding: Binding, site: RequestSite): Reading[] =>
  new BindingReader(binding, site).readings()
