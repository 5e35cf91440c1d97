import { type Diagnostic, isLimit, isMistake, type Severity } from './diagnostics.js'
import { EXIT, type ExitCode } from './failure.js'
import { checkField } from './lint/field-checks.js'
import { isSourceField } from './model/definition.js'
import type { Purpose, SourceFlags } from './model/project.js'
import { openProject } from './open-project.js'
import { shown } from './source/text.js'
import { counted, type Terminal } from './terminal.js'

export interface LintFlags extends SourceFlags {
  readonly format: 'text' | 'json'
  readonly strict?: boolean
}

/** Built into Go, though a schema needs them supplied. */
const GO_ONLY_RULES = ['file', 'dir', 'filepath', 'dirpath', 'image', 'mimetype', 'uds_exists', 'validateFn']

/** A rule that Go knows is no mistake, whether or not there is a TypeScript twin of it. */
const knownToGo: NonNullable<Purpose['defaults']> = ({ rules, aliases }) => {
  const isFree = (name: string): boolean =>
    /^[\p{L}\p{N}_:-]+$/u.test(name) && !/^(?:required|isdefault|dive|omit\w+|-)$/.test(name)
  const names = [...rules.keys()].filter((name) => aliases.get(name) === undefined && isFree(name))
  return {
    rules: Object.fromEntries([...GO_ONLY_RULES, ...names].map((name) => [name, { test: () => true }])),
  }
}

const severityOf = (diagnostic: Diagnostic): Severity =>
  isMistake(diagnostic) || diagnostic.code === 'unsatisfiable' ? 'error' : 'warning'

function asData(diagnostic: Diagnostic): object {
  const { place, code, message, mend } = diagnostic
  const severity = severityOf(diagnostic)
  return {
    file: shown(place.source.path),
    ...place.source.position(place.offset),
    severity,
    code,
    message,
    mend,
  }
}

export async function lint(
  patterns: readonly string[],
  flags: LintFlags,
  terminal: Terminal,
): Promise<ExitCode> {
  const project = await openProject(patterns, flags, {
    ignoresDecoders: true,
    ...(flags.dialect === 'go-playground' && { defaults: knownToGo }),
  })
  project.buildChosen()
  if (!flags.type) project.buildLocalStructs()
  for (const { definition } of project.builder.built) {
    const fields = 'struct' in definition.content ? definition.content.struct().fields : []
    for (const field of fields.filter(isSourceField))
      for (const diagnostic of checkField(field, project)) project.diagnostics.add(diagnostic)
  }

  const sources = new Set(project.files.map(({ source }) => source))
  const found = project.diagnostics
    .inOrder()
    .filter((each) => !isLimit(each) && sources.has(each.place.source))
  const errors = found.filter((each) => severityOf(each) === 'error').length
  if (flags.format === 'json') {
    await terminal.print(`${JSON.stringify(found.map(asData), null, 2)}\n`)
  } else {
    await terminal.print(found.map((each) => terminal.lineOf(each, severityOf(each), 'stdout')).join(''))
    if (!terminal.outputError)
      terminal.tell(
        `${counted(errors, 'error')} and ${counted(found.length - errors, 'warning')} in ${counted(sources.size, 'file')}\n`,
      )
  }
  if (found.some(({ code }) => code === 'syntax')) return EXIT.unusable
  return errors > 0 || (flags.strict && found.length > 0) ? EXIT.findings : EXIT.clean
}
