import { statSync } from 'node:fs'
import { defOf } from '../../src/define/schema.js'
import { findLocale, locales } from '../../src/messages/locales/find.js'
import { type DecodeOptions, formatPath, type Issue, type Schema, translate } from '../../src/index.js'
import { printable } from '../../src/messages/reporters/report.js'
import { chunksOf } from './data/file-chunks.js'
import { type Finding, findingsIn } from './data/judge.js'
import { type Layout, recordsOf } from './data/records.js'
import { textOf } from './data/transcode.js'
import { textJudge } from './data/verdict.js'
import { causeOf, EXIT, type ExitCode, Failure } from '../go-source/workspace/failure.js'
import { evaluate } from '../go/recipe.js'
import { endpointsOf, groupsOf, isRouteKey } from '../go-source/readers/endpoints/endpoints.js'
import { routesOf } from '../go-source/readers/endpoints/routes/index.js'
import type { Project, SourceFlags } from '../go-source/readers/project.js'
import { openProject } from './open-project.js'
import { reportSource, unaskedLine } from './report-source.js'
import { nodeFiles } from './node-files.js'
import { counted, type Terminal } from './terminal.js'

export interface CheckFlags extends SourceFlags {
  readonly format: 'text' | 'json'
  readonly input: Layout | 'auto'
  readonly maxRecordSize: number
  readonly trigger?: string
  readonly locale?: string
  readonly allowUnknown?: boolean
}

const PROGRESS_EVERY_MS = 200

const NO_ISSUES: readonly Issue[] = []

/** The first argument is Go source, and so are those right after it that look like it. */
function splitArguments(args: readonly string[]): { patterns: string[]; files: string[] } {
  const isSource = (arg: string): boolean => /\.go$|\.\.\.$/.test(arg) || nodeFiles.kindOf(arg) === 'folder'
  const count = args.findIndex((arg, i) => i > 0 && !isSource(arg))
  if (count < 0) throw new Failure('name the Go source, and then the data files, or - for standard input')
  const files = args.slice(count)
  if (files.filter((file) => file === '-').length > 1)
    throw new Failure('standard input can be read only once')
  return { patterns: args.slice(0, count), files }
}

function translatorFor(id: string | undefined): (issues: readonly Issue[]) => readonly Issue[] {
  if (id === undefined) return (issues) => issues
  const locale = findLocale(id)
  if (!locale)
    throw new Failure(
      `there is no locale "${id}": choose one of ${locales.map((each) => each.id).join(', ')}`,
    )
  return translate(locale)
}

function textLine(file: string, { line, path, params, message }: Finding): string {
  const subject = formatPath(path) + (params.key === true ? ' (key)' : '')
  return `${printable([`${file}:${line}`, subject, message].filter(Boolean).join(': '))}\n`
}

/** One run over any number of files. */
class Run {
  private records = 0
  private invalid = 0
  private printed = 0
  private hasUnreadable = false
  private readonly options: DecodeOptions | undefined

  constructor(
    private readonly schema: Schema,
    private readonly flags: CheckFlags,
    private readonly inLocale: ReturnType<typeof translatorFor>,
    private readonly terminal: Terminal,
  ) {
    this.options = flags.trigger === undefined ? undefined : { trigger: flags.trigger }
    this.issuesOfText = textJudge(schema, this.issuesOf)
  }

  async over(files: readonly string[]): Promise<ExitCode> {
    const { terminal, flags } = this
    for (const file of files) {
      try {
        if (!terminal.outputError) await this.read(file)
      } catch (error) {
        if (!(error instanceof Failure) && !(error as NodeJS.ErrnoException).syscall) throw error
        const message = error instanceof Failure ? error.message : `cannot read ${file}: ${causeOf(error)}`
        terminal.tell(`${terminal.label('error', 'stderr')}: ${printable(message)}\n`)
        this.hasUnreadable = true
      }
    }
    if (flags.format === 'json') await terminal.print(this.printed === 0 ? '[]\n' : '\n]\n')
    else if (!terminal.outputError) terminal.tell(`${this.tally()}\n`)
    terminal.progress('')
    return this.hasUnreadable ? EXIT.unusable : this.invalid > 0 ? EXIT.findings : EXIT.clean
  }

  private tally = (): string =>
    `${counted(this.records, 'record')}, ${this.invalid.toLocaleString('en-US')} invalid`

  private issuesOf = (value: unknown): readonly Issue[] => {
    try {
      const result = this.schema.decode(value, this.options)
      return result._tag === 'Left' ? result.left : NO_ISSUES
    } catch (error) {
      const rule = this.flags.rules === undefined ? 'a rule' : `a rule of ${this.flags.rules}`
      throw new Failure(`${rule} threw at record ${this.records + 1}: ${causeOf(error)}`)
    }
  }

  private readonly issuesOfText: (text: string) => readonly Issue[]

  private judge = (text: string): readonly Issue[] => {
    const issues = this.issuesOfText(text)
    return issues.length === 0 ? issues : this.inLocale(issues)
  }

  private lineOf(file: string, finding: Finding): string {
    this.hasUnreadable ||= finding.code === 'encoding'
    if (this.flags.format === 'text') return textLine(file, finding)
    return `${this.printed++ === 0 ? '[' : ','}\n${JSON.stringify({ file, ...finding })}`
  }

  private async *bytesOf(file: string, name: string): AsyncGenerator<Buffer> {
    const size = file === '-' ? 0 : statSync(file).size
    let [read, shownAt] = [0, Date.now()]
    for await (const chunk of (file === '-'
      ? this.terminal.streams.stdin
      : chunksOf(file)) as AsyncIterable<Buffer>) {
      read += chunk.length
      yield chunk
      if (Date.now() - shownAt < PROGRESS_EVERY_MS) continue
      shownAt = Date.now()
      const done = size > 0 ? `${Math.floor((100 * read) / size)}%` : `${Math.floor(read / 2 ** 20)} MB`
      this.terminal.progress(`${done} of ${printable(name)}: ${this.tally()}`)
    }
  }

  private async read(file: string): Promise<void> {
    const name = file === '-' ? '<stdin>' : file
    const opensArrays = defOf(this.schema).output !== 'array'
    const reading = { name, layout: this.flags.input, maxRecordSize: this.flags.maxRecordSize, opensArrays }
    for await (const frames of recordsOf(textOf(this.bytesOf(file, name), name), reading)) {
      const lines: string[] = []
      try {
        for (const frame of frames) {
          const findings = findingsIn(frame, this.judge)
          this.records++
          if (findings.length > 0) this.invalid++
          for (const finding of findings) lines.push(this.lineOf(name, finding))
        }
      } finally {
        await this.terminal.print(lines.join(''))
      }
      if (this.terminal.outputError) return
    }
  }
}

/** A name is an endpoint's only if no type has it. */
function namesEndpoint(project: Project, wanted: string): boolean {
  const mayBe =
    /^[\p{Ll}_][\p{L}\p{N}_]*$/u.test(wanted) &&
    project.files.every(({ types }) => types.every(({ name }) => name !== wanted))
  return mayBe && groupsOf(routesOf(project).routes).some(({ name }) => name === wanted)
}

/** The schema of the type or of the endpoint's request that `--type` names. */
async function subjectOf(patterns: readonly string[], flags: CheckFlags): Promise<[Project, Schema]> {
  const wanted = flags.type![0]!
  // Nothing here keeps the value, so an `int` can have all of Go's 64 bits.
  const open = (endpoints: boolean): Promise<Project> =>
    openProject(patterns, { ...flags, endpoints }, { defaults: () => ({ int: 'exact' }) })
  const types = isRouteKey(wanted) ? undefined : await open(false)
  if (types && !namesEndpoint(types, wanted)) return [types, types.buildChosen()[0]!.schema!]
  const project = await open(true)
  return [project, evaluate(endpointsOf(project).endpoints[0]!.request)]
}

export async function check(
  args: readonly string[],
  flags: CheckFlags,
  terminal: Terminal,
): Promise<ExitCode> {
  if (flags.type?.length !== 1) throw new Failure('check takes one --type')
  const { patterns, files } = splitArguments(args)
  const inLocale = translatorFor(flags.locale)
  const [project, schema] = await subjectOf(patterns, flags)
  // Exit code 1 is for the data alone.
  if (reportSource(project, flags.allowUnknown === true, terminal) !== EXIT.clean) return EXIT.unusable
  terminal.tell(unaskedLine(project))
  return new Run(schema, flags, inLocale, terminal).over(files)
}
