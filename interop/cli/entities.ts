import { Checker } from '../go-source/types/checker.js'
import { Packages } from '../go-source/types/packages.js'
import * as e from '../../src/entity/index.js'
import { SchemaError } from '../../src/index.js'
import { evaluate } from '../go/recipe.js'
import { type Diagnostic, Diagnostics, folded, located } from '../go-source/readers/diagnostics.js'
import { loadEntryPoints } from '../go-source/readers/entry-points.js'
import { EXIT, type ExitCode, Failure } from '../go-source/workspace/failure.js'
import { describedPackage } from '../go-source/libraries/index.js'
import { outputFor } from './output.js'
import { Names } from '../go-source/emit/names.js'
import { buildContext } from '../go-source/workspace/build-constraints.js'
import { nodeFiles } from './node-files.js'
import type { GoFile, TypeDeclaration } from '../go-source/syntax/tree.js'
import { Workspace } from '../go-source/workspace/workspace.js'
import { counted, type Terminal } from './terminal.js'
import { Translator } from '../go-source/translate/index.js'
import type { Context } from '../go-source/readers/ent/context.js'
import { schemasIn } from '../go-source/readers/ent/find.js'
import { JsonShapes } from '../go-source/readers/ent/json-shapes.js'
import { type Entity, type Member, type Model, readModel } from '../go-source/readers/ent/model.js'
import { middlewareText, modelText } from '../go-source/emit/entities.js'
import { Evaluator } from '../go-source/analysis/evaluator.js'

export interface EntitiesFlags {
  readonly out?: string
  readonly check?: boolean
  readonly exact?: boolean
  readonly buildTags?: readonly string[]
  readonly platform: string
}

/** Builds the model as its module will, so that a mistake shows now. */
function mistakesIn({ entities }: Model): Diagnostic[] {
  const mistakes: Diagnostic[] = []
  const attempt = <T>({ declaration: { place } }: Entity, build: () => T): T[] => {
    try {
      return [build()]
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error
      mistakes.push({
        code: 'bad-rule',
        place,
        message: error.message,
        mend: 'tagpipe has no entity of this form',
      })
      return []
    }
  }
  const made = (members: readonly Member[]): never =>
    Object.fromEntries(members.map(({ name, recipe }) => [name, evaluate(recipe)])) as never
  const built = entities.flatMap((entity) => {
    const { name, table, fields, edges, indexes } = entity
    return attempt(entity, () =>
      e.entity(name, {
        ...(table && { table }),
        conventions: 'ent',
        fields: made(fields),
        edges: made(edges),
        indexes,
      } as e.EntityOptions),
    )
  })
  if (mistakes.length === 0) attempt(entities[0]!, () => e.graph(...built))
  return mistakes
}

function syntaxErrorsIn(files: readonly GoFile[]): Diagnostic[] {
  const places = files.flatMap(({ errors, types }) => [
    ...errors,
    ...types.flatMap(({ error }) => error ?? []),
  ])
  return places.map((place) => ({
    code: 'syntax',
    place: place.place,
    message: 'syntax error',
    mend: 'gofmt says what Go expects here',
  }))
}

/** It comes last and stands apart, since a write that skips a hook can destroy data. */
function middlewareWarning({ middleware }: Model, terminal: Terminal): string {
  if (middleware.length === 0) return ''
  const users = new Map<string, string[]>()
  for (const each of middleware) {
    const line = `${located(each.place)}: ${middlewareText(each)}`
    users.set(line, [...(users.get(line) ?? []), each.schema])
  }
  const lines = [...users].map(([line, schemas]) => `  ${line} (for ${schemas.join(', ')})\n`).join('')
  const label = terminal.label('warning', 'stderr')
  return `\n${label}: THE MODEL SKIPS CODE THAT ENT RUNS. A delete through it removes the row for good, and a read sees every row.\n${lines}Write what you need of them as hooks, and give those to createStore.\n`
}

function namesFor(declarations: readonly TypeDeclaration[]): Names {
  // What the module itself needs comes first, so that a schema called Date does not hide JavaScript's.
  const needed = ['model', 'BigInt', 'Date', 'Math', 'Uint8Array', 'newUlid'].map((name) => ({
    name,
    doc: '',
  }))
  return new Names([...needed, ...declarations], new Set())
}

/** Reads the ent schemas among some files. */
export function importModel(
  packages: Packages,
  files: readonly GoFile[],
): { model: Model; context: Context; names: Names } {
  const checker = new Checker(packages.imported)
  // The rest of the module is mostly what ent generates, so only the packages that the schemas lead to are searched.
  const filesWith = (word: string): GoFile[] =>
    packages.files.filter(({ source }) => source.text.includes(word))
  const evaluator = new Evaluator(checker, filesWith, { isStrict: true })
  const declarations = schemasIn(files, checker)
  const folders = new Set(declarations.map(({ file }) => file.package.path))
  if (folders.size > 1)
    throw new Failure(`there are ent schemas in several packages, so pass one: ${[...folders].join(', ')}`)
  const names = namesFor(declarations)
  const translator = new Translator({ checker, summaries: evaluator.summaries, failures: evaluator.failures })
  const context: Context = {
    evaluator,
    json: new JsonShapes(names),
    translator,
    helpers: new Set(),
  }
  return { model: readModel(declarations, context), context, names }
}

export async function entities(
  patterns: readonly string[],
  flags: EntitiesFlags,
  terminal: Terminal,
): Promise<ExitCode> {
  const deliver = outputFor(flags, terminal)
  const workspace = new Workspace(buildContext(flags.platform, flags.buildTags ?? []), nodeFiles)
  const packages = new Packages(workspace, describedPackage)
  const files = packages.select(patterns)
  const tell = (found: readonly Diagnostic[], severity: 'error' | 'warning'): void => {
    const diagnostics = new Diagnostics()
    for (const each of found) diagnostics.add(each)
    terminal.tell(
      folded(diagnostics.inOrder())
        .map((each) => terminal.lineOf(each, severity, 'stderr'))
        .join(''),
    )
  }
  const broken = syntaxErrorsIn(files)
  tell(broken, 'error')
  if (broken.length > 0) return EXIT.unusable

  const { model, context, names } = importModel(packages, files)
  if (model.entities.length === 0) {
    if (model.leftOut[0]) throw new Failure(`there is no entity to write: ${model.leftOut[0].message}`)
    throw new Failure(
      `${patterns.join(' ')} declares no struct that embeds ent.Schema: pass the folder of the schema, such as ./ent/schema`,
    )
  }

  const skipped = [...workspace.skipped.values()].map((each): Diagnostic => ({ ...each, code: 'go-only' }))
  tell([...model.entities.flatMap(({ gaps }) => gaps), ...model.leftOut, ...skipped], 'warning')
  const mistakes = mistakesIn(model)
  tell(mistakes, 'error')
  if (mistakes.length > 0) return EXIT.findings

  const count = model.entities.length
  const whole = model.entities.filter(
    ({ gaps, middleware }) => middleware.length === 0 && gaps.every(({ code }) => code === 'note'),
  ).length
  const rest = whole < count ? '; comments in the model say what the others lack' : ''
  const summary = `${whole} of ${count} ${count === 1 ? 'entity is' : 'entities are'} exact${rest}\n${middlewareWarning(model, terminal)}`
  if (flags.exact && (whole < count || model.leftOut.length + model.middleware.length + skipped.length > 0)) {
    terminal.tell(
      `${terminal.label('error', 'stderr')}: --exact allows nothing to be left out, so nothing is written\n${summary}`,
    )
    return EXIT.findings
  }
  const entryPoints = [
    ...(await loadEntryPoints(['tagpipe', 'tagpipe/go', 'tagpipe/go/std'])),
    { specifier: 'tagpipe/entity', alias: 'e', exports: e },
  ]
  const code = await deliver(
    modelText(model, context, names, entryPoints),
    `a model of ${counted(count, 'table')}`,
  )
  if (!terminal.outputError) terminal.tell(summary)
  return code
}
