import { describedPackage, isDescribed } from '../libraries/index.js'
import { type DecoderOptions, jsonShape } from '../../go/json-shape.js'
import type { GoType } from '../../go/model.js'
import { typeNames } from '../../go/named-types.js'
import type { Quirks } from '../../go/text-reading.js'
import { isBefore } from '../../go-playground/versions/index.js'
import { type Diagnostic, Diagnostics } from './diagnostics.js'
import { attempt, Failure } from '../workspace/failure.js'
import { once } from '../../../src/core/on-first-use.js'
import { GOVALIDATOR_PATH } from '../libraries/modules/govalidator.js'
import { HUMA_PATH } from '../libraries/modules/routers/huma.js'
import { filledByHuma } from './huma/filled-fields.js'
import { HumaStructs } from './huma/structs.js'
import { HumaValues } from './huma/values.js'
import { boundTypesOf } from './requests/bound-types.js'
import { topLevelRecipe } from './requests/top-level.js'
import { buildContext } from '../workspace/build-constraints.js'
import { Dependencies } from '../workspace/dependencies.js'
import { Checker } from '../types/checker.js'
import { type Type, underlying } from '../types/type.js'
import { cached } from '../workspace/cached.js'
import { Packages } from '../types/packages.js'
import { codeOf } from '../syntax/parse.js'
import { nodesIn, structsIn, typesAt } from '../syntax/walk.js'
import { Mentions } from './structs/mentions.js'
import { withinStack } from '../workspace/limits.js'
import { ModuleSearch } from '../types/module-search.js'
import type { Registrations } from './registrations.js'
import { type Judges, Validators } from './validators.js'
import { variableSchema } from './structs/variables.js'
import type { GoFile, TypeDeclaration, TypeSyntax } from '../syntax/tree.js'
import { Evaluator } from '../analysis/evaluator.js'
import { Workspace } from '../workspace/workspace.js'
import { Builder } from './structs/builder.js'
import type { ResolverContext, Site } from './structs/context.js'
import { type Definition, definitionOf, type Manner, type Nameable, Reference } from './structs/definition.js'
import { type DialectEntry, DIALECTS } from './structs/dialects.js'
import { Enums } from './structs/enums.js'
import { FieldNotes } from './structs/field-notes.js'
import { Govalidated } from './structs/govalidator.js'
import { govalidatorSetup } from './govalidator-setup.js'
import { TAG as VALID } from '../../govalidator/dialect.js'
import type { ReadingContext } from './structs/reading.js'
import { Gaps } from './structs/gaps.js'
import { type KeySource, naturalKeySource, tagsOf } from './structs/key-source.js'
import { dialectOptions, type Inputs, type Purpose, type SourceFlags } from './options.js'
import { Planner } from './structs/planner.js'
import { RegisteredRules } from './structs/registered-rules.js'
import { RequestFinder } from './structs/request-finder.js'
import { Resolver } from './structs/resolver.js'
import { type Choice, choose } from './selection.js'
import { type ParserSettings, parserSettingsOf } from './requests/fiber-settings.js'
import { type Binder, BINDERS, type ForeignTag, Setup } from './setup.js'
import { unreadTags } from './structs/unread-tags.js'
import { type TagReader, Translator } from '../translate/index.js'
import { DEFAULT_METHODS, WholeChecks } from './structs/whole-checks.js'
import { isHeld } from './structs/wire-types.js'

export type { Inputs, Purpose, SourceFlags }

/** Go source, and the schemas that are made from it. */
export class Project {
  readonly diagnostics: Diagnostics
  readonly files: readonly GoFile[]
  readonly validators: Validators
  readonly registrations: Registrations
  readonly govalidated: Govalidated
  /** The framework that binds requests, if the flags or go.mod say. */
  readonly binder: Binder | undefined
  readonly quirks: Quirks
  readonly quirksOf: (binder: Binder) => Quirks
  /** That of go-playground/validator, if the flags or go.mod say. */
  readonly version: string | undefined
  readonly ruleTags: readonly string[]
  /** What binds queries and forms, if that is neither gin nor echo. */
  readonly foreignBinder: string | undefined
  /** The structs whose `X_request` is therefore read as another binder would. */
  readonly guessedRequests = new Set<Definition>()
  /** The binders that go.mod requires directly. */
  readonly binders: readonly Binder[]
  readonly parserSettingsOf: (fiber: Binder) => ParserSettings
  readonly translator: Translator
  readonly checks: WholeChecks
  readonly planner: Planner
  readonly builder: Builder
  readonly huma: HumaStructs
  /** What only a weak sign made a request (1), or only a handler (2). It never takes or changes the name of an earlier one. */
  readonly latecomers = new Map<Nameable, number>()
  readonly enums: Enums
  readonly workspace: Workspace
  readonly packages: Packages
  readonly checker: Checker
  readonly search: ModuleSearch
  readonly options: DecoderOptions
  readonly evaluator: Evaluator
  private readonly mentioned: Mentions
  private readonly foreignTags: readonly ForeignTag[]
  private readonly resolver: Resolver
  private readonly resolverFor: (manner: Manner) => Resolver
  private readonly missing: () => Diagnostic[]
  private readonly aliases = new Map<string, Definition>()

  static async open(
    patterns: readonly string[],
    flags: SourceFlags,
    inputs: Inputs,
    purpose: Purpose = {},
  ): Promise<Project> {
    const implied = flags.endpoints ? { ...flags, requests: true } : flags
    return new Project(patterns, implied, await DIALECTS[flags.dialect](), inputs, purpose)
  }

  private constructor(
    patterns: readonly string[],
    readonly flags: SourceFlags,
    readonly entry: DialectEntry,
    { files, custom = {}, moduleCache }: Inputs,
    purpose: Purpose,
  ) {
    const isPlayground = flags.dialect === 'go-playground'
    if (flags.keySource === 'form' && !isPlayground)
      throw new Failure('--key-source form needs the dialect go-playground')
    if (flags.validatorVersion !== undefined && !isPlayground)
      throw new Failure('--validator-version needs the dialect go-playground')
    if (flags.endpoints && !isPlayground) throw new Failure('endpoints need the dialect go-playground')
    const isSet = buildContext(flags.platform, flags.buildTags ?? [])
    const workspace = (this.workspace = new Workspace(isSet, files))
    const dependencies = purpose.ignoresDecoders
      ? undefined
      : new Dependencies(files, isDescribed, moduleCache)
    const packages = (this.packages = new Packages(workspace, describedPackage, dependencies))
    this.files = packages.select(patterns)
    const checker = (this.checker = new Checker(packages.imported))
    const search = (this.search = new ModuleSearch(packages, this.files))
    const evaluator = (this.evaluator = new Evaluator(checker, (word) => search.filesWith(word)))
    const validators = (this.validators = new Validators(evaluator))
    const registrations = (this.registrations = validators.all)
    const modules = new Set(this.files.flatMap((file) => workspace.moduleOf(file.package.folder!) ?? []))
    const setup = new Setup(workspace, [...modules], validators)
    const diagnostics = (this.diagnostics = new Diagnostics(
      // A whole service has some flawed tags, most often on structs that it never validates.
      ({ code, place }) =>
        packages.dependencyAt(place.source.path) !== undefined ||
        (flags.requests === true &&
          code !== 'syntax' &&
          (code !== 'unknown-rule' || flags.endpoints === true || setup.hasUnseenCode())),
    ))
    this.missing = () => setup.missing(dependencies)
    const makesSchemas = !purpose.ignoresDecoders
    this.binder = flags.binder ?? setup.binder()
    this.quirks = setup.quirks(this.binder)
    this.quirksOf = (binder) => setup.quirks(binder)
    const given = flags.validatorVersion ?? (custom.options?.version as string | undefined)
    const start = { source: this.files[0]!.source, offset: 0 }
    const version = (this.version = isPlayground ? setup.version(given, start, diagnostics) : undefined)
    const ruleTags = (this.ruleTags =
      flags.tag ?? (isPlayground && makesSchemas ? setup.ruleTags(this.binder) : entry.tags))

    this.foreignTags = makesSchemas ? setup.foreignTags(ruleTags) : []

    const followsPlayground = isPlayground && makesSchemas
    const spells = (text: string): boolean => search.has(`"${text}"`)
    const humaFills = once(() => filledByHuma(checker, search))
    const foreignUsesBeside = (keys: readonly string[]): ReadingContext['foreignUses'] => {
      const uses = makesSchemas ? setup.foreignUses(keys, this.binder, spells) : () => []
      return (field) =>
        uses(tagsOf(field)).filter(({ effect, module }) =>
          // Who binds and judges a request is read from its handler.
          flags.endpoints
            ? effect === 'changes' || effect === 'fills'
            : effect !== 'judges' || module !== HUMA_PATH || humaFills()(field),
        )
    }
    const foreignUses = foreignUsesBeside(ruleTags)
    const hasGin = this.binder === 'gin' || setup.uses('gin')
    this.binders = BINDERS.filter(setup.uses)
    const settings = new Map<Binder, ParserSettings>()
    this.parserSettingsOf = (fiber) =>
      cached(settings, fiber, () => parserSettingsOf(evaluator, setup.versionOf(fiber)))
    this.foreignBinder = setup.foreignBinder(this.binder)
    validators.trace(
      followsPlayground && (version !== undefined || validators.areBuilt) ? this.files : undefined,
      hasGin,
    )

    const told = govalidatorSetup(evaluator, setup.versionOfModule(GOVALIDATOR_PATH))
    const scope =
      flags.dialect === 'govalidator'
        ? 'all'
        : isPlayground && told.isCalled && !flags.tag
          ? 'tagged'
          : 'none'
    const rivals = [...ruleTags, ...registrations.tagNames.keys()]
    const govalidated = (this.govalidated = new Govalidated(told, checker, scope, rivals))
    govalidated.choose(this.files, validators)
    const readTags = told.isCalled && isPlayground ? [...ruleTags, VALID] : ruleTags

    const optionsOf = (judges: Judges): ReturnType<typeof dialectOptions> => {
      const requiresStructs = flags.requests === true && judges.requiresStructs
      return dialectOptions({
        flags,
        custom,
        purpose,
        entry,
        registrations: judges.registrations,
        version,
        requiresStructs,
      })
    }
    const isVouchedFor = !followsPlayground || flags.tag !== undefined
    const plannerFor = (
      judges: Judges,
      notes: FieldNotes,
      keys = judges.ruleTags?.length === 0 ? [] : (flags.tag ?? judges.ruleTags ?? ruleTags),
      isStrict = false,
      own: Partial<ReadingContext> = {},
    ): Planner =>
      new Planner(
        {
          entry,
          options: { ...optionsOf(judges), ...(isStrict && { disallowUnknownFields: true }) },
          ruleTags: keys,
          notes,
          registrations: judges.registrations,
          registered: new RegisteredRules(judges.registrations, registrations, translator),
          spells,
          makesSchemas,
          foreignUses: judges.ruleTags
            ? foreignUsesBeside([...ruleTags, ...registrations.tagNames.keys()])
            : foreignUses,
          doubtAbout: (key) =>
            isVouchedFor
              ? undefined
              : setup.doubtAbout(key, this.binder, key === 'binding' ? undefined : judges.builder),
          ...own,
        },
        this.quirks,
      )
    const options = (this.options = optionsOf(validators.of(undefined)))
    const tagReader: TagReader = {
      ruleTags: [...new Set([...readTags, ...registrations.tagNames.keys()])],
      isGovalidated: (schema) => schema instanceof Reference && govalidated.judges(schema.definition),
      boundTag: hasGin && !registrations.tagNames.has('binding') ? 'binding' : undefined,
      hasStructLevel: (declaration) =>
        registrations.structs.has(declaration) || registrations.fieldRules.has(declaration),
      variable: (type, rules, node, file) =>
        variableSchema(type, rules, { source: file.source, offset: node.from }, (notes) =>
          plannerFor(validators.at(node, file), notes, ['validate']),
        ),
    }
    this.translator = new Translator({
      ...options,
      checker,
      summaries: evaluator.summaries,
      failures: evaluator.failures,
      tagReader,
      versionOf: setup.versionOfModule,
    })
    const translator = makesSchemas ? this.translator : undefined
    const methods =
      flags.methods === true || (flags.requests && !flags.methods) ? DEFAULT_METHODS : flags.methods
    this.checks = new WholeChecks(validators, translator, methods, foreignUses)
    const notes = new FieldNotes(diagnostics)
    const supplied = typeNames(custom.types)
    this.planner = attempt(flags.rules ?? 'cannot set up the dialect', () => {
      supplied.names.forEach(supplied.lookUp)
      return plannerFor(validators.of(undefined), notes)
    })
    const planners = new Map([[validators.of(undefined), this.planner]])
    const strictPlanners = new Map<Judges, Planner>()
    const validPlanners = new Map<boolean, Planner>()
    const plannerOf = (definition: Definition): Planner => {
      const { declared: { declaration } = {}, manner } = definition
      if (govalidated.judges(definition))
        return cached(validPlanners, manner?.isStrict === true, () =>
          plannerFor(
            validators.of(undefined, { runners: [] }),
            notes,
            scope === 'all' ? ruleTags : [VALID],
            manner?.isStrict,
            {
              ...govalidated.context(translator),
              foreignUses: foreignUsesBeside([...ruleTags, VALID]),
            },
          ),
        )
      const [judges, isStrict] = [validators.of(declaration, manner), manner?.isStrict]
      return cached(isStrict ? strictPlanners : planners, judges, () =>
        plannerFor(judges, notes, undefined, isStrict),
      )
    }
    const shape = jsonShape(options)
    const isHumaBefore = (release: string): boolean => isBefore(setup.versionOfModule(HUMA_PATH), release)
    this.huma = new HumaStructs(new HumaValues(shape, checker, isHumaBefore), notes, search.has)
    this.builder = new Builder(plannerOf, diagnostics, notes, this.checks, ruleTags, this.huma)

    const enums = (this.enums = new Enums(checker, diagnostics, flags.strictEnums ? shape : undefined))
    const keySourceOf = this.keySourceOf.bind(this)
    const mentioned = (this.mentioned = new Mentions(packages.files))
    const context: ResolverContext = {
      checker,
      enums,
      evaluator,
      translator,
      refusesUnknownKeys: options.disallowUnknownFields === true,
      registrations,
      validators,
      supplied,
      shape,
      keySourceOf,
      diagnostics,
      ruleTags: readTags,
      mentioned,
      binder: this.binder,
      quirks: this.quirks,
      opaqueMethods: [
        ...(isBefore(version, '10.30.2') ? [] : ['ValidatorValue']),
        ...(makesSchemas ? ['UnmarshalJSON', 'UnmarshalText'] : []),
      ],
    }
    this.resolver = new Resolver(context)
    const resolvers = new Map<string, Resolver>()
    this.resolverFor = (manner) =>
      cached(resolvers, JSON.stringify([manner.runners.toSorted(), manner.isStrict, manner.isHuma]), () => {
        const keys = new Set([...validators.of(undefined, manner).ruleTags!, ...readTags])
        const refusesUnknownKeys = manner.isStrict || context.refusesUnknownKeys
        return new Resolver({ ...context, manner, refusesUnknownKeys, ruleTags: [...keys] })
      })

    for (const { place } of this.files.flatMap(({ errors }) => errors))
      diagnostics.add({
        code: 'syntax',
        place,
        message: 'syntax error',
        mend: 'gofmt says what Go expects here',
      })
  }

  /** Builds the types that `--type` names, or else the requests or every struct, and gives their definitions. */
  buildChosen(): Definition[] {
    const { type: wanted } = this.flags
    const declarations = this.files.flatMap(({ types }) => types)
    const choiceOf = (declaration: TypeDeclaration): Choice => ({
      declaration,
      args: [],
      file: declaration.file,
    })
    const chosen = (isChosen: (declaration: TypeDeclaration) => boolean): Choice[] =>
      declarations.filter(isChosen).map(choiceOf)
    const roots = this.build(
      wanted ? wanted.map((name) => choose(name, this.files)) : chosen(this.chooser(false)),
    )
    const buildLate = (round: number, build: () => Definition[]): void => {
      const earlier = new Set(this.nameables())
      roots.push(...new Set(build().filter((root) => !roots.includes(root))))
      for (const each of this.nameables()) if (!earlier.has(each)) this.latecomers.set(each, round)
    }
    const buildDerived = (): Definition[] => {
      for (const declaration of this.resolver.derived)
        this.builder.build(this.definitionFor(choiceOf(declaration)))
      return []
    }
    const takesRequests = !wanted && this.flags.requests
    if (takesRequests) buildLate(1, () => this.build(chosen(this.chooser(true))))
    buildDerived()
    if (takesRequests)
      buildLate(2, () => [
        ...this.build(boundTypesOf(this.checker, this.search, this.files).map(choiceOf)),
        ...buildDerived(),
      ])
    this.finish()
    return roots
  }

  /** Reports what shows only once all is built. */
  finish(): void {
    this.builder.checkLinks()
    const unread =
      this.flags.tag || this.flags.endpoints
        ? []
        : unreadTags(this.files, this.entry.tags, this.ruleTags, this.registrations)
    for (const diagnostic of [...this.unseen(), ...unread, ...this.missing()])
      this.diagnostics.add(diagnostic)
  }

  /** A type as a handler takes it in. With `isPlain`, a struct is read as if it had no `UnmarshalJSON`. */
  boundType(type: Type, manner: Manner, site: Site, isPlain = false): GoType {
    const form = underlying(type)
    if (form.kind === 'struct') this.mentioned.add(form.syntax)
    const resolver = this.resolverFor(manner)
    return isPlain ? resolver.withoutMethods(type, site) : resolver.resolve(type, site)
  }

  /** Builds the schema of a form's struct as JSON names its keys. */
  asJson({ declared }: Definition): Definition | undefined {
    const twin = declared && definitionOf(this.resolver.declared(declared.declaration, [], 'json'))
    if (twin) this.builder.build(twin)
    return twin
  }

  /** The definition of a struct as if it had no `UnmarshalJSON`. It is not built. */
  fieldsOnly = (declaration: TypeDeclaration): Definition | undefined =>
    definitionOf(this.resolver.fieldsOnly(declaration))

  /** What each schema that is built so far leaves to the server. */
  gaps = (): Gaps => new Gaps(this.builder.built)

  /** Go code that could not be read, and that may add a check to any schema. */
  unseen(): Diagnostic[] {
    const message = 'the types of this registration cannot be worked out, so it is left to the server'
    const mend = 'pass values of the types, such as User{}'
    return [
      ...[...this.workspace.skipped.values()],
      ...this.registrations.untyped.map((place) => ({ place, message, mend })),
    ].map((each) => ({ ...each, code: 'go-only' }))
  }

  private build(choices: readonly Choice[]): Definition[] {
    const roots = choices.map((choice) =>
      withinStack(choice.declaration.place, choice.declaration.name, () => this.definitionFor(choice)),
    )
    for (const root of roots) this.builder.build(root)
    return roots
  }

  private nameables(): Nameable[] {
    const enums = [...this.enums.found.values()].flatMap((each) => [each, ...each.members])
    return [...this.builder.built.map(({ definition }) => definition), ...enums]
  }

  /** With `takesWeakSigns`, a foreign binder's tag or a method in lower case is enough to make a request. */
  private chooser(takesWeakSigns: boolean): (declaration: TypeDeclaration) => boolean {
    const { checker, checks, resolver } = this
    const ruleTags = [
      ...this.ruleTags,
      ...this.foreignTags.flatMap(({ key, effect }) =>
        effect === 'judges' || (takesWeakSigns && effect === 'binds') ? key : [],
      ),
    ]
    const isCheckedByCode = (declaration: TypeDeclaration): boolean =>
      checks.has(declaration) || (takesWeakSigns && checks.hasLowerCase(declaration))
    const finder = new RequestFinder({ checker, ruleTags, isCheckedByCode })
    if (this.flags.requests) return (declaration) => finder.isRequest(declaration)
    return (declaration) =>
      resolver.declared(declaration).kind === 'struct' ||
      declaration.type.kind === 'struct' ||
      declaration.error !== undefined
  }

  /** Builds the structs that are written inside functions and variables. */
  buildLocalStructs(): void {
    for (const file of this.files) {
      const users = file.declarations.filter(({ from, to }) =>
        file.source.text.slice(from, to).includes('struct'),
      )
      const written = users.flatMap((each) => [
        ...(each.kind === 'var' && each.spec.type ? [each.spec.type] : []),
        ...nodesIn(codeOf(each)).flatMap(typesAt),
      ])
      for (const syntax of new Set(written.flatMap((type) => structsIn(type).slice(0, 1)))) {
        this.mentioned.add(syntax)
        const definition = definitionOf(this.resolve(syntax, file, syntax.place))
        if (definition) this.builder.build(definition)
      }
    }
  }

  private keySourceOf(type: Type): KeySource {
    const { keySource, dialect } = this.flags
    return keySource !== 'auto' ? keySource : dialect === 'go-playground' ? naturalKeySource(type) : 'json'
  }

  private resolve(syntax: TypeSyntax, file: GoFile, place: Definition['place'], within?: KeySource): GoType {
    const type = this.checker.resolve(syntax, file)
    const keySource = within ?? this.keySourceOf(type)
    return this.resolver.resolve(type, { file, place, keySource, args: new Map(), label: 'struct' })
  }

  /** What is exported for a declared type: its own definition, or one that stands for another type. */
  private definitionFor({ declaration, args, file: written }: Choice): Definition {
    const { name, doc, place, file } = declaration
    const keySource = this.keySourceOf(this.checker.definedAs(declaration))
    const type = this.resolver.declared(
      declaration,
      args.map((arg) => this.resolve(arg, written, place, keySource)),
    )
    const own = definitionOf(isHeld(type) && type.heldAs.kind === 'struct' ? type.heldAs : type)
    if (own?.owner && (own.place === place || own.place === declaration.error?.place)) return own
    const recipe =
      type.kind === 'struct'
        ? type.schema!
        : topLevelRecipe(type, this.planner.dialects.json.shape, this.binder)
    const key = `${file.package.path}.${name}`
    const declared = { declaration, type }
    if (!this.aliases.has(key))
      this.aliases.set(key, {
        name,
        doc,
        place,
        owner: file.package,
        content: { recipe },
        caveats: [],
        declared,
      })
    return this.aliases.get(key)!
  }
}
