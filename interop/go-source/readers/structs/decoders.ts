import * as go from '../../../../src/go/index.js'
import { BYTES, type GoType, isExported, pointee, STRING } from '../../../go/model.js'
import { renamed } from '../../../go/named-types.js'
import { Call, call, piped, type Recipe } from '../../../go/recipe.js'
import { builtInTypes } from '../../../go/type-parser.js'
import { Decoder, type Decoding } from '../decoders/decoder.js'
import type { FuncDeclaration, TypeDeclaration } from '../../syntax/tree.js'
import { type Twin, twinOf } from '../decoders/twin.js'
import { type Wrapper, wrapperOf } from '../decoders/wrapper.js'
import { fieldsOf, type Type } from '../../types/type.js'
import { nodesIn } from '../../syntax/walk.js'
import type { ResolverContext, Site } from './context.js'
import { type Checks, type Definition, definitionOf, type Nameable, Reference } from './definition.js'
import { unenforced } from './enums.js'
import type { Structs } from './structs.js'
import { withTwin } from './twin-fields.js'
import { closedStruct, unreadableCaveat } from './unreadable.js'
import { checksOf, leftCheck } from './whole-checks.js'
import { asSent, heldType, parsedText, sentType, unmarshaler } from './wire-types.js'

/** A declared type, as the resolver meets it. */
export interface Subject {
  readonly declaration: TypeDeclaration
  readonly text: string
  readonly nameable: Nameable
  readonly site: Site
}

/** A recipe that is made only if it is needed, and once the types around it are known. */
function deferred(make: () => Recipe): Definition['content'] {
  let recipe: Recipe | undefined
  return {
    get recipe() {
      return (recipe ??= make())
    },
  }
}

const kindOf = (type: GoType): string =>
  type.kind === 'int' ? type.integer : 'elem' in type ? `${type.kind} of ${type.elem.text}` : type.kind

/** Makes the types whose `UnmarshalJSON` or `UnmarshalText` can be followed. */
export class Decoders {
  constructor(
    private readonly context: ResolverContext,
    private readonly structs: Structs,
    private readonly resolve: (type: Type, site: Site) => GoType,
  ) {}

  /** Absent if the method does more than can be followed. */
  typeOf(subject: Subject, method: FuncDeclaration): GoType | undefined {
    const { declaration } = subject
    const decoder = Decoder.of(method, this.context.evaluator)
    if (!decoder) return undefined
    const decoding = method.name === 'UnmarshalJSON' ? decoder.decoding() : undefined
    const twin = decoding && twinOf(decoder, decoding, declaration)
    if (twin) return this.twinned(subject, decoder, decoding, twin)
    const wrapper = wrapperOf(decoder, declaration)
    return wrapper && this.wrapped(subject, method, wrapper)
  }

  hasTwin(declaration: TypeDeclaration, method: FuncDeclaration): boolean {
    const decoder = Decoder.of(method, this.context.evaluator)
    const decoding = decoder?.decoding()
    return decoding !== undefined && twinOf(decoder!, decoding, declaration) !== undefined
  }

  private twinned(
    subject: Subject,
    decoder: Decoder,
    { strict, skipsNull }: Decoding,
    twin: Twin,
  ): GoType | undefined {
    const { declaration, text, nameable, site } = subject
    const fields = fieldsOf(this.context.checker.definedAs(declaration))
    const twinSite = { ...site, label: `${site.label}$Twin` }
    // An alias has none of the struct's own methods, but it has those of what the struct embeds.
    if (this.structs.embedsDecoder(fields, site) || this.structs.embedsDecoder(twin.fields, twinSite))
      return undefined
    const [own, other] = [
      this.structs.reader(
        fields,
        site,
        this.context.validators
          .of(declaration, this.context.manner)
          .registrations.fieldRules.get(declaration),
      ),
      this.structs.reader(twin.fields, twinSite),
    ]
    const type = this.structs.typeOf(() => withTwin(own(), other(), twin, this.context), text, nameable, site)
    const definition = definitionOf(type)!
    definition.declared = { declaration, type }
    definition.caveats.push(
      ...twin.skipped.map((statement) =>
        leftCheck(decoder.placeOf(statement), 'UnmarshalJSON converts or changes a value here'),
      ),
      ...[...twin.changes]
        .filter(([name]) => isExported(name))
        .map(([name, place]) =>
          leftCheck(place, `UnmarshalJSON may give ${name} another value than was sent`),
        ),
      ...(strict && !this.context.refusesUnknownKeys
        ? [leftCheck(strict, 'UnmarshalJSON refuses unknown keys')]
        : []),
    )
    if (twin.checks.length === 0) return Object.assign(type, { decodes: true })

    const { receiver, data } = decoder
    const code = decoder.excerpt(
      `${receiver.name} *${declaration.name}`,
      [`var ${data.name} []byte`].filter(() => decoder.mentions(twin.checks, [data])),
      twin.checks,
      (node) => (decoder.is(node, twin.variable) ? receiver.name : undefined),
    )
    const calls = decoder.callsOn(nodesIn(twin.checks), receiver)
    let checks: Checks | undefined
    const checksNow = (): Checks =>
      (checks ??= this.inManner(checksOf(this.context.translator!.validator(code, type), true), site))
    definition.decoding = { checks: checksNow, calls }
    const part = new Reference(definition)
    const decoded: Definition = {
      name: `${nameable.name}$Decoded`,
      doc: '',
      place: site.place,
      caveats: [],
      content: deferred(() => {
        const { steps, gaps, runsTags } = checksNow()
        decoded.caveats.push(...gaps)
        return unmarshaler(piped(runsTags === 'first' ? part : call(go.withoutRules, part), steps), skipsNull)
      }),
    }
    return heldType(text, new Reference(decoded), type)
  }

  /** Where the handler runs no validator, the schemas lack the rules that a decoder would run itself. */
  private inManner(checks: Checks, { place }: Site): Checks {
    if (!checks.runsTags || this.context.manner?.runners.some((runner) => runner !== 'binder') !== false)
      return checks
    return { ...checks, gaps: [...checks.gaps, leftCheck(place, 'UnmarshalJSON runs the tags')] }
  }

  private wrapped(
    { declaration, text, nameable, site }: Subject,
    method: FuncDeclaration,
    wrapper: Wrapper,
  ): GoType {
    const { shape, translator, enums, checker } = this.context
    const isStruct = declaration.type.kind === 'struct'
    const base = isStruct ? undefined : unenforced(this.resolve(checker.definedAs(declaration), site))
    const definition = (content: Definition['content']): Definition => ({
      ...nameable,
      place: site.place,
      caveats: [],
      content,
    })

    const parsed = wrapper.parsing && parsedText(wrapper.parsing)
    if (parsed && kindOf(parsed.value) === kindOf(base ?? this.onlyField(declaration, site) ?? STRING))
      return heldType(
        text,
        new Reference(definition({ recipe: parsed.recipe })),
        parsed.value,
        base ? renamed(base, text) : closedStruct(text),
      )

    const isRaw = wrapper.wire === 'raw'
    const wire = isRaw
      ? builtInTypes().get('json.RawMessage')!
      : unenforced(this.resolve(wrapper.wire.type, { ...site, file: wrapper.wire.file }))
    const isSame =
      wrapper.isSame &&
      base !== undefined &&
      kindOf(base) === kindOf(wire) &&
      ['string', 'int', 'float32', 'float64', 'bool'].includes(base.kind)
    const own: Definition = definition(
      deferred(() => {
        const { steps, gaps } = wrapper.check
          ? checksOf(translator!.validator(wrapper.check, isRaw ? BYTES : wire))
          : { steps: [], gaps: [] }
        own.caveats.push(...gaps)
        if (isRaw && gaps.length > 0)
          own.caveats.push(unreadableCaveat(text, `has its own ${method.name}`, site.place))
        if (this.hasInnerRules(declaration, wire, wrapper))
          own.caveats.push(
            leftCheck(method.place, `the tags inside ${text} depend on what ${method.name} stores`),
          )
        if (wire.kind === 'rawMessage')
          return asSent(
            piped(call(go.goRawMessage), steps.length > 0 ? [call(go.projected, ...steps)] : []),
            false,
          )
        const full = shape(wire)
        if (isSame) return unmarshaler(piped(full, steps), wrapper.skipsNull)
        const passesNull = wrapper.skipsNull || steps.length === 0
        const isZeroed = full instanceof Call && full.combinator === go.orZero
        return asSent(piped(passesNull && isZeroed ? (full.args[0] as Recipe) : full, steps), passesNull)
      }),
    )
    if (isSame) enums.add(declaration, base)
    const type = isSame
      ? heldType(text, new Reference(own), renamed(base, text))
      : sentType(text, new Reference(own), isStruct || base?.kind === 'struct')
    own.declared = { declaration, type }
    return type
  }

  /** Whether the validator finds something to judge inside a value that is given here as it was sent. */
  private hasInnerRules(declaration: TypeDeclaration, wire: GoType, { field }: Wrapper): boolean {
    const { ruleTags, registrations } = this.context
    const { type } = declaration
    const fields = type.kind === 'struct' ? type.fields.filter(({ name }) => isExported(name)) : []
    return (
      registrations.structs.has(declaration) ||
      fields.some(({ tag }) => ruleTags.some((key) => ` ${tag}`.includes(` ${key}:"`))) ||
      (pointee(wire).kind === 'struct' && fields.some(({ name }) => name === (field ?? name)))
    )
  }

  private onlyField(declaration: TypeDeclaration, site: Site): GoType | undefined {
    const [only, other] = fieldsOf(this.context.checker.definedAs(declaration))
    return only && !other ? this.resolve(only.type(), site) : undefined
  }
}
