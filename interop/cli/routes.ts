import { printable } from '../../src/messages/reporters/report.js'
import { gapLine } from '../go-source/emit/doc.js'
import { located } from '../go-source/readers/diagnostics.js'
import { endpointsOf } from '../go-source/readers/endpoints/endpoints.js'
import { routesOf } from '../go-source/readers/endpoints/routes/index.js'
import { USUAL_METHODS } from '../go-source/readers/endpoints/routes/methods.js'
import type { SourceFlags } from '../go-source/readers/project.js'
import { cached } from '../go-source/workspace/cached.js'
import { EXIT, type ExitCode } from '../go-source/workspace/failure.js'
import { openProject } from './open-project.js'
import { counted, type Terminal } from './terminal.js'

export interface RoutesFlags extends SourceFlags {
  readonly format: 'text' | 'json'
}

/** What `--format json` gives. A registration that is not understood has no handler. */
interface Row {
  readonly method: string | null
  readonly path: string | null
  readonly handler: string | null
  readonly position: string
  readonly exact: boolean
  readonly leftToServer: readonly string[]
}

function table(lines: readonly (readonly string[])[]): string {
  const widths = lines[0]!.map((_, i) => Math.max(...lines.map((cells) => cells[i]!.length)))
  return lines
    .map((cells) => `${printable(cells.map((cell, i) => cell.padEnd(widths[i]!)).join('  ')).trimEnd()}\n`)
    .join('')
}

/** The methods of one registration share a line. */
function linesOf(rows: readonly Row[]): string[][] {
  const lines = new Map<string, { methods: string[]; cells: string[] }>()
  for (const { method, path, handler, exact, position } of rows) {
    const cells = [path!, handler!, exact ? 'yes' : 'no', position]
    cached(lines, cells.join('\0'), () => ({ methods: [], cells })).methods.push(method!)
  }
  return [...lines.values()].map(({ methods, cells }) => [
    methods.join() === USUAL_METHODS.join() ? 'ANY' : methods.join(),
    ...cells,
  ])
}

export async function routes(
  patterns: readonly string[],
  flags: RoutesFlags,
  terminal: Terminal,
): Promise<ExitCode> {
  const project = await openProject(patterns, { ...flags, endpoints: true })
  const endpoints = new Map(
    endpointsOf(project).endpoints.flatMap((each) => each.routes.map((route) => [route, each])),
  )
  const { routes: all, misses } = routesOf(project)
  const found = all.map((route): Row => {
    const { method, path, named, place } = route
    const { isExact, gaps } = endpoints.get(route)!
    return {
      method,
      path,
      handler: [named.owner, named.name].filter(Boolean).join('.'),
      position: located(place),
      exact: isExact,
      leftToServer: [...new Set(gaps.map((gap) => gapLine(gap, project)))],
    }
  })
  const missed = misses.map(({ method = null, path = null, place, reason }): Row => ({
    method,
    path,
    handler: null,
    position: located(place),
    exact: false,
    leftToServer: [reason],
  }))
  if (flags.format === 'json') {
    await terminal.print(`${JSON.stringify([...found, ...missed], null, 2)}\n`)
    return EXIT.clean
  }
  const marked = found.map((row, i) => (all[i]!.setting ? { ...row, path: `…${row.path}` } : row))
  if (found.length > 0)
    await terminal.print(table([['METHOD', 'PATH', 'HANDLER', 'EXACT', 'POSITION'], ...linesOf(marked)]))
  for (const position of new Set(all.flatMap(({ setting }) => (setting ? located(setting) : []))))
    await terminal.print(`… is a setting, read at ${printable(position)}; put it in the client's baseUrl\n`)
  if (missed.length > 0)
    await terminal.print(
      `${found.length > 0 ? '\n' : ''}Not understood:\n${table(
        missed.map((row) => [row.method ?? '', row.path ?? '', `${row.position}: ${row.leftToServer[0]}`]),
      )}`,
    )
  terminal.tell(
    `${counted(found.length, 'route')}, ${found.filter(({ exact }) => exact).length} exact; ${missed.length} not understood\n`,
  )
  return EXIT.clean
}
