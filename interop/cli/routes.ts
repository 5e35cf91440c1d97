import { printable } from '../../src/messages/reporters/report.js'
import { located } from '../go-source/readers/diagnostics.js'
import type { Miss } from '../go-source/readers/endpoints/model.js'
import { routesOf } from '../go-source/readers/endpoints/routes/index.js'
import type { SourceFlags } from '../go-source/readers/project.js'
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

const explained = ({ place, reason }: Miss): string => `${located(place)}: ${reason}`

function table(lines: readonly (readonly string[])[]): string {
  const widths = lines[0]!.map((_, i) => Math.max(...lines.map((cells) => cells[i]!.length)))
  return lines
    .map((cells) => `${printable(cells.map((cell, i) => cell.padEnd(widths[i]!)).join('  ')).trimEnd()}\n`)
    .join('')
}

export async function routes(
  patterns: readonly string[],
  flags: RoutesFlags,
  terminal: Terminal,
): Promise<ExitCode> {
  const project = await openProject(patterns, { ...flags, requests: true })
  const { routes: all, misses } = routesOf(project)
  const found = all.map(({ method, path, named, place, misses: own }): Row => ({
    method,
    path,
    handler: [named.owner, named.name].filter(Boolean).join('.'),
    position: located(place),
    exact: false,
    leftToServer: own.map(explained),
  }))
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
  if (found.length > 0)
    await terminal.print(
      table([
        ['METHOD', 'PATH', 'HANDLER', 'EXACT', 'POSITION'],
        ...found.map((row) => [row.method!, row.path!, row.handler!, row.exact ? 'yes' : 'no', row.position]),
      ]),
    )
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
