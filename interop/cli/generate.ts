import { dirname, relative, resolve, sep } from 'node:path'
import { pointToEntities } from '../go-source/readers/ent/pointer.js'
import { loadEntryPoints } from '../go-source/readers/entry-points.js'
import { EXIT, type ExitCode, Failure } from '../go-source/workspace/failure.js'
import type { SourceFlags } from '../go-source/readers/project.js'
import { openProject } from './open-project.js'
import { outputFor } from './output.js'
import { jsonSchemaOf } from '../go-source/emit/json-schema.js'
import { typeScriptOf } from '../go-source/emit/typescript.js'
import { exactnessOf, re2jsLine, reportSource, unaskedLine } from './report-source.js'
import { counted, type Terminal } from './terminal.js'

export interface GenerateFlags extends SourceFlags {
  readonly out?: string
  readonly format: 'typescript' | 'json-schema'
  readonly check?: boolean
  readonly exact?: boolean
  readonly allowUnknown?: boolean
  readonly rulesImport?: string
}

/** `./rules.js` stands for `./rules.ts` under every module resolution of TypeScript. */
function rulesSpecifier({ rules = '', out, rulesImport }: GenerateFlags): string {
  const path = relative(out === undefined ? '.' : dirname(resolve(out)), resolve(rules)).replaceAll(sep, '/')
  return rulesImport ?? (path.startsWith('../') ? path : `./${path}`).replace(/\.([cm]?)tsx?$/, '.$1js')
}

export async function generate(
  patterns: readonly string[],
  flags: GenerateFlags,
  terminal: Terminal,
): Promise<ExitCode> {
  const deliver = outputFor(flags, terminal)
  const project = await openProject(patterns, flags)
  for (const note of flags.type ? [] : pointToEntities(project.files, project.checker))
    project.diagnostics.add(note)
  const roots = project.buildChosen()
  let costs = ''
  const text =
    flags.format === 'json-schema'
      ? jsonSchemaOf(project, flags.type?.length === 1 ? roots[0] : undefined)
      : typeScriptOf(
          project,
          await loadEntryPoints(project.entry.uses),
          rulesSpecifier(flags),
          (schemas) => (costs = re2jsLine(schemas)),
        )
  const code = reportSource(project.diagnostics, flags.allowUnknown === true, terminal)
  if (code !== EXIT.clean) return code
  if (roots.length === 0 && project.enums.found.size === 0)
    throw new Failure(
      `${patterns.join(' ')} declares no structs${flags.requests ? ' with rules, binding tags or a method to check' : ''}`,
    )

  const { line, isWhole, count } = exactnessOf(project)
  terminal.tell(unaskedLine(project) + costs)
  if (flags.exact && !isWhole) {
    terminal.tell(
      `${terminal.label('error', 'stderr')}: --exact allows no check to be left to the server, so nothing is written\n${line}`,
    )
    return EXIT.findings
  }
  const outcome = await deliver(text, counted(count, 'schema'))
  if (!terminal.outputError) terminal.tell(line)
  return outcome
}
