import { SchemaError } from '../../../src/index.js'
import { jsonShape } from '../../go/json-shape.js'
import type { GoType } from '../../go/model.js'
import { typeNames } from '../../go/named-types.js'
import { Diagnostics } from '../diagnostics.js'
import { attempt, Failure } from '../failure.js'
import { buildContext } from '../source/build-constraints.js'
import { Constants } from '../source/constants.js'
import { findRegistrations, type Registrations } from '../source/registrations.js'
import { Scopes } from '../source/scope.js'
import type { GoFile, TypeSyntax } from '../source/syntax.js'
import { Workspace } from '../source/workspace.js'
import { Builder } from './builder.js'
import { type Definition, definitionOf } from './definition.js'
import { type DialectEntry, type DialectName, DIALECTS } from './dialects.js'
import { Enums } from './enums.js'
import { FieldNotes } from './field-notes.js'
import { type KeySource, naturalKeySource } from './key-source.js'
import { standIns } from './known-types.js'
import { Planner } from './planner.js'
import { Resolver } from './resolver.js'
import { loadRulesFile, type RulesFile } from './rules-file.js'
import { type Choice, choose } from './selection.js'

/** The flags that say how Go source is read. */
export interface SourceFlags {
  readonly dialect: DialectName
  readonly tag?: readonly string[]
  readonly type?: readonly string[]
  readonly rules?: string
  readonly keySource: KeySource | 'auto'
  readonly buildTags?: readonly string[]
  readonly platform: string
  readonly requiredStruct?: boolean
  readonly disallowUnknownFields?: boolean
  readonly strictEnums?: boolean
}

/** How one command differs from `generate` in reading the source. */
export interface Purpose {
  /** Options of the dialect, unless the user sets them. */
  readonly defaults?: (registrations: Registrations) => { readonly rules?: object; readonly int?: 'exact' }
  /** Reads a type with its own `UnmarshalJSON` by its declaration, which is what its tags see. */
  readonly ignoresDecoders?: boolean
}

/** The aliases that the Go program registers in so many words, and that can stand beside the user's own. */
function usableAliases(
  { aliases }: Registrations,
  entry: DialectEntry,
  own: RulesFile,
): Record<string, string> {
  const usable: Record<string, string> = {}
  for (const [name, text] of aliases) {
    if (text === undefined || Object.hasOwn(own.rules ?? {}, name)) continue
    try {
      entry.create({ aliases: { ...usable, [name]: text } }, { onUnknownRule: () => undefined })
      usable[name] = text
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error
    }
  }
  return usable
}

/** Go source, and the schemas that are made from it. */
export class Project {
  readonly diagnostics = new Diagnostics()
  readonly files: readonly GoFile[]
  readonly planner: Planner
  readonly builder: Builder
  readonly enums: Enums
  private readonly workspace: Workspace
  private readonly scopes: Scopes
  private readonly resolver: Resolver
  private readonly aliases = new Map<string, Definition>()

  static async open(
    patterns: readonly string[],
    flags: SourceFlags,
    purpose: Purpose = {},
  ): Promise<Project> {
    const custom = flags.rules === undefined ? {} : await loadRulesFile(flags.rules)
    return new Project(patterns, flags, await DIALECTS[flags.dialect](), custom, purpose)
  }

  private constructor(
    patterns: readonly string[],
    private readonly flags: SourceFlags,
    readonly entry: DialectEntry,
    custom: RulesFile,
    purpose: Purpose,
  ) {
    if (flags.keySource === 'form' && flags.dialect !== 'go-playground')
      throw new Failure('--key-source form needs the dialect go-playground')
    const workspace = (this.workspace = new Workspace(buildContext(flags.platform, flags.buildTags ?? [])))
    this.files = workspace.select(patterns)
    const { diagnostics } = this
    const registrations = findRegistrations(workspace, this.files)
    const preset = purpose.defaults?.(registrations) ?? {}
    const options = {
      ...preset,
      ...custom.options,
      ...(flags.requiredStruct && { requiredStruct: true }),
      ...(flags.disallowUnknownFields && { disallowUnknownFields: true }),
      rules: { ...preset.rules, ...custom.rules },
      aliases: { ...usableAliases(registrations, entry, custom), ...custom.aliases },
      filters: custom.filters,
    }
    const ruleTags = flags.tag ?? entry.tags
    const notes = new FieldNotes(diagnostics)
    const supplied = typeNames(custom.types)
    this.planner = attempt(flags.rules ?? 'cannot set up the dialect', () => {
      supplied.names.forEach(supplied.lookUp)
      return new Planner({ entry, options, ruleTags, notes, registrations })
    })
    this.builder = new Builder(this.planner, diagnostics, notes)

    const scopes = (this.scopes = new Scopes(workspace, standIns()))
    const [constants, shape] = [new Constants(scopes), jsonShape(options)]
    const enums = (this.enums = new Enums(constants, diagnostics, flags.strictEnums ? shape : undefined))
    const keySourceOf = this.keySourceOf.bind(this)
    const { mentioned } = workspace
    this.resolver = new Resolver({
      scopes,
      constants,
      enums,
      registrations,
      supplied,
      shape,
      keySourceOf,
      diagnostics,
      ruleTags,
      mentioned,
      opaqueMethods: [
        'ValidatorValue',
        ...(purpose.ignoresDecoders ? [] : ['UnmarshalJSON', 'UnmarshalText']),
      ],
    })

    if (registrations.requiredStruct && !('requiredStruct' in options)) {
      const message = 'this validator makes `required` refuse an empty struct, which is not checked'
      diagnostics.add({
        code: 'go-only',
        place: registrations.requiredStruct,
        message,
        mend: 'pass --required-struct',
      })
    }
    for (const place of this.files.flatMap(({ errors }) => errors))
      diagnostics.add({
        code: 'syntax',
        place,
        message: 'syntax error',
        mend: 'gofmt says what Go expects here',
      })
  }

  /** Builds the types that `--type` names, or else every struct, and gives their definitions. */
  buildChosen(): Definition[] {
    const { type: wanted } = this.flags
    const roots = wanted
      ? wanted.map((name) => this.definitionFor(choose(name, this.files)))
      : this.files
          .flatMap(({ types }) => types)
          .filter(
            (type) =>
              this.resolver.declared(type).kind === 'struct' || type.type.kind === 'struct' || type.error,
          )
          .map((declaration) => this.definitionFor({ declaration, args: [] }))
    for (const root of roots) this.builder.build(root)
    this.builder.checkLinks()
    return roots
  }

  /** Builds the structs that are written inside functions and variables. */
  buildLocalStructs(): void {
    for (const file of this.files) {
      for (const syntax of file.localStructs()) {
        this.workspace.noteMentions(syntax)
        const definition = definitionOf(this.resolve(syntax, file, syntax.place))
        if (definition) this.builder.build(definition)
      }
    }
  }

  private keySourceOf(type: TypeSyntax, file: GoFile): KeySource {
    const { keySource, dialect } = this.flags
    return keySource !== 'auto'
      ? keySource
      : dialect === 'go-playground'
        ? naturalKeySource(type, file, this.scopes)
        : 'json'
  }

  private resolve(
    syntax: TypeSyntax,
    file: GoFile,
    place: Definition['place'],
    keySource = this.keySourceOf(syntax, file),
  ): GoType {
    return this.resolver.resolve(syntax, { file, place, keySource, args: new Map(), label: 'struct' })
  }

  /** What is exported for a declared type: its own definition, or one that stands for another type. */
  private definitionFor({ declaration, args }: Choice): Definition {
    const { name, doc, place, file } = declaration
    const keySource = this.keySourceOf(declaration.type, file)
    const type = this.resolver.declared(
      declaration,
      args.map((arg) => this.resolve(arg, file, place, keySource)),
    )
    const own = definitionOf(type)
    if (own?.owner && (own.place === place || own.place === declaration.error)) return own
    const recipe =
      type.kind === 'struct' ? type.schema! : this.planner.dialects.json.shape(type, { withRules: true })
    const key = `${file.package.path}.${name}`
    if (!this.aliases.has(key))
      this.aliases.set(key, { name, doc, place, owner: file.package, content: { recipe }, caveats: [] })
    return this.aliases.get(key)!
  }
}
