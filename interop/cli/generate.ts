import { dirname, relative, resolve, sep } from 'node:path'
import { endpointsOf } from '../go-source/readers/endpoints/endpoints.js'
import type { FileSystem } from '../go-source/workspace/file-system.js'
import { pointToEntities } from '../go-source/readers/ent/pointer.js'
import { loadEntryPoints } from '../go-source/readers/entry-points.js'
import { EXIT, type ExitCode, Failure } from '../go-source/workspace/failure.js'
import type { SourceFlags } from '../go-source/readers/project.js'
import { openProject } from './open-project.js'
import { outputFor } from './output.js'
import { jsonSchemaOf } from '../go-source/emit/json-schema.js'
import { openApiOf } from '../go-source/emit/openapi.js'
import { typeScriptOf } from '../go-source/emit/typescript.js'
import { exactnessOf, re2jsLine, reportSource, unaskedLine } from './report-source.js'
import type { Terminal } from './terminal.js'
import { watching } from './watch.js'

export interface GenerateFlags extends SourceFlags {
  readonly out?: string
  readonly format: 'typescript' | 'json-schema' | 'openapi'
  readonly check?: boolean
  readonly watch?: boolean
  readonly exact?: boolean
  readonly allowUnknown?: boolean
  readonly rulesImport?: string
}

/** `./rules.js` stands for `./rules.ts` under every module resolution of TypeScript. */
function rulesSpecifier({ rules = '', out, rulesImport }: GenerateFlags): string {
  const path = relative(out === undefined ? '.' : dirname(resolve(out)), resolve(rules)).replaceAll(sep, '/')
  return rulesImport ?? (path.startsWith('../') ? path : `./${path}`).replace(/\.([cm]?)tsx?$/, '.$1js')
}

async function generateOnce(
  patterns: readonly string[],
  flags: GenerateFlags,
  terminal: Terminal,
  files?: FileSystem,
): Promise<ExitCode> {
  const deliver = outputFor(flags, terminal)
  const project = await openProject(patterns, flags, undefined, files)
  for (const note of flags.type || flags.endpoints ? [] : pointToEntities(project.files, project.checker))
    project.diagnostics.add(note)
  const routing = flags.endpoints ? endpointsOf(project) : undefined
  const roots = routing ? [] : project.buildChosen()
  let costs = ''
  const text =
    flags.format === 'json-schema'
      ? jsonSchemaOf(project, flags.type?.length === 1 ? roots[0] : undefined)
      : flags.format === 'openapi'
        ? openApiOf(project, routing!.endpoints)
        : typeScriptOf(
            project,
            await loadEntryPoints(project.entry.uses),
            rulesSpecifier(flags),
            (schemas) => (costs = re2jsLine(schemas)),
            routing?.endpoints,
          )
  const code = reportSource(project, flags.allowUnknown === true, terminal)
  if (code !== EXIT.clean) return code
  if (routing?.endpoints.length === 0)
    throw new Failure(
      `${patterns.join(' ')} has no route that is understood${routing.misses.length > 0 ? ': tagpipe routes says why' : ''}`,
    )
  if (!routing && roots.length === 0 && project.enums.found.size === 0)
    throw new Failure(
      `${patterns.join(' ')} declares no structs${flags.requests ? ' with rules, binding tags or a method to check' : ''}`,
    )

  const { line, isWhole, what } = exactnessOf(project, routing)
  terminal.tell(unaskedLine(project) + costs)
  if (flags.exact && !isWhole) {
    terminal.tell(
      `${terminal.label('error', 'stderr')}: --exact allows no check to be left to the server, so nothing is written\n${line}`,
    )
    return EXIT.findings
  }
  const outcome = await deliver(text, what)
  if (!terminal.outputError) terminal.tell(line)
  return outcome
}

export async function generate(
  patterns: readonly string[],
  given: GenerateFlags,
  terminal: Terminal,
): Promise<ExitCode> {
  const flags = given.format === 'openapi' ? { ...given, endpoints: true } : given
  if (flags.format === 'openapi' && (flags.requests || flags.methods))
    throw new Failure('--format openapi describes endpoints, and takes neither --requests nor --methods')
  if (flags.endpoints && flags.format === 'json-schema')
    throw new Failure('--endpoints writes TypeScript or OpenAPI, and no JSON Schema')
  if (!flags.watch) return generateOnce(patterns, flags, terminal)
  if (flags.out === undefined || flags.out === '-')
    throw new Failure('--watch needs --out, the file to write')
  return watching(patterns, flags.rules, terminal, (files) => generateOnce(patterns, flags, terminal, files))
}
