import { dirname, relative, resolve, sep } from 'node:path'
import { pointToEntities } from './ent/pointer.js'
import { loadEntryPoints } from './entry-points.js'
import { EXIT, type ExitCode, Failure } from './failure.js'
import type { SourceFlags } from './model/project.js'
import { openProject } from './open-project.js'
import { currentText, replaceFile } from './output-file.js'
import { jsonSchemaOf } from './print/json-schema.js'
import { typeScriptOf } from './print/typescript.js'
import { exactnessOf, reportSource, unaskedLine } from './report-source.js'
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

function firstDifference(old: string, text: string): number {
  const lines = old.split('\n')
  const index = text.split('\n').findIndex((line, i) => line !== lines[i])
  return (index < 0 ? text.split('\n').length : index) + 1
}

export async function generate(
  patterns: readonly string[],
  flags: GenerateFlags,
  terminal: Terminal,
): Promise<ExitCode> {
  const out = flags.out === '-' ? undefined : flags.out
  if (flags.check && out === undefined) throw new Failure('--check needs --out, the file to compare with')
  const old = out === undefined ? undefined : currentText(out)
  const project = await openProject(patterns, flags)
  for (const note of flags.type ? [] : pointToEntities(project.files, project.scopes))
    project.diagnostics.add(note)
  const roots = project.buildChosen()
  const text =
    flags.format === 'json-schema'
      ? jsonSchemaOf(project, flags.type?.length === 1 ? roots[0] : undefined)
      : typeScriptOf(project, await loadEntryPoints(project.entry.uses), rulesSpecifier(flags))
  const code = reportSource(project.diagnostics, flags.allowUnknown === true, terminal)
  if (code !== EXIT.clean) return code
  if (roots.length === 0 && project.enums.found.size === 0)
    throw new Failure(
      `${patterns.join(' ')} declares no structs${flags.requests ? ' with rules, binding tags or a method to check' : ''}`,
    )

  const { line, isWhole, count } = exactnessOf(project)
  terminal.tell(unaskedLine(project))
  if (flags.exact && !isWhole) {
    terminal.tell(
      `${terminal.label('error', 'stderr')}: --exact allows no check to be left to the server, so nothing is written\n${line}`,
    )
    return EXIT.findings
  }
  const isStale = flags.check && old !== text
  if (out === undefined) {
    await terminal.print(text)
  } else if (old === text) {
    terminal.tell(`${out} is up to date\n`)
  } else if (isStale) {
    const state = old === undefined ? 'does not exist' : `is stale from line ${firstDifference(old, text)}`
    terminal.tell(`${out} ${state}: run the same command without --check\n`)
  } else {
    replaceFile(out, text, old)
    terminal.tell(`wrote ${counted(count, 'schema')} to ${out}\n`)
  }
  if (!terminal.outputError) terminal.tell(line)
  return isStale ? EXIT.findings : EXIT.clean
}
