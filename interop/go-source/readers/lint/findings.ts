import { type Code, type Diagnostic, isLimit, isMistake, type Severity } from '../diagnostics.js'
import { isSourceField } from '../structs/definition.js'
import type { Project, Purpose } from '../project.js'
import { shown } from '../../workspace/text.js'
import { fieldChecker } from './field-checks.js'

/** One thing that `lint` found, as plain data. Lines and columns count from 1. */
export interface Finding {
  readonly file: string
  readonly line: number
  readonly column: number
  readonly severity: Severity
  readonly code: Code
  readonly message: string
  readonly mend: string
}

/** What a project must be opened for, to be linted. */
export const LINT_PURPOSE: Purpose = { ignoresDecoders: true }

export const severityOf = (diagnostic: Diagnostic): Severity =>
  isMistake(diagnostic) || diagnostic.code === 'unsatisfiable' ? 'error' : 'warning'

/** Builds a project's structs, and gives all that is wrong with their tags. */
export function diagnosticsOf(project: Project): Diagnostic[] {
  project.buildChosen()
  if (!project.flags.type) project.buildLocalStructs()
  const check = fieldChecker(project)
  for (const { definition } of project.builder.built) {
    const fields = 'struct' in definition.content ? definition.content.struct().fields : []
    for (const diagnostic of fields.filter(isSourceField).flatMap((field) => check(field, definition)))
      project.diagnostics.add(diagnostic)
  }
  const sources = new Set(project.files.map(({ source }) => source))
  const isAsked = ({ place: { source } }: Diagnostic): boolean =>
    sources.has(source) || source.path.endsWith('/go.mod')
  return project.diagnostics.inOrder().filter((each) => !isLimit(each) && isAsked(each))
}

export function findingOf(diagnostic: Diagnostic): Finding {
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

export const findingsOf = (project: Project): Finding[] => diagnosticsOf(project).map(findingOf)
