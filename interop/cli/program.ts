import { Command, CommanderError, Option } from 'commander'
import { check } from './check.js'
import type { EntitiesFlags } from './entities.js'
import { causeOf, EXIT, type ExitCode, Failure } from '../go-source/workspace/failure.js'
import { choice, listOf, sizeOf, withSchemaFlags, withSourceFlags } from './flags.js'
import { generate } from './generate.js'
import { lint } from './lint.js'
import { routes } from './routes.js'
import { DEFAULT_PLATFORM } from '../go-source/workspace/build-constraints.js'
import { type Streams, Terminal } from './terminal.js'

const SOURCES = 'Go files and folders; folder/... includes all the folders below'

const examples = (...lines: readonly string[]): string => `
Examples:
${lines.map((line) => `  ${line}`).join('\n')}

Exit codes: 0 clean, 1 findings, 2 wrong usage or unreadable input`

type Action<Flags> = (args: readonly string[], flags: Flags, terminal: Terminal) => Promise<ExitCode>

function programOf(version: string, terminal: Terminal, finish: (code: ExitCode) => void): Command {
  const running =
    <Flags>(action: Action<Flags>) =>
    async (args: string[], flags: Flags): Promise<void> =>
      finish(await action(args, flags, terminal))

  const program = new Command('tagpipe')
    .description(
      'Turns tagged Go structs into TypeScript schemas, checks data against them, and lints their tags.',
    )
    .version(version)
    .exitOverride()
    .showHelpAfterError('(--help shows the usage)')
    .configureOutput({
      writeOut: (text) => void terminal.print(text),
      writeErr: (text) => terminal.tell(text),
    })
    .addHelpText(
      'after',
      examples(
        'tagpipe generate ./... --out schemas.ts',
        'tagpipe check ./model --type User users.jsonl',
        'tagpipe lint ./...',
        'tagpipe routes ./...',
        'tagpipe entities ./ent/schema --out model.ts',
      ),
    )

  withSchemaFlags(
    program
      .command('generate')
      .description('write a schema and a type for each struct, or for each endpoint')
      .argument('<source...>', SOURCES)
      .option('-o, --out <file>', 'the file to write (default: standard output)')
      .addOption(choice('--format <format>', 'what to write', ['typescript', 'json-schema', 'openapi']))
      .option('-t, --type <names>', 'only these types or endpoints, and what they need', listOf)
      .addOption(
        new Option(
          '--endpoints',
          "each route's request and response, as its handler reads and writes them",
        ).conflicts(['requests', 'methods']),
      )
      .option(
        '--requests',
        'only the structs that a handler binds, or with rules, binding tags or a Validate method; implies --methods',
      )
      .option('--exact', 'fail if any schema leaves a check to the server')
      .option('--check', 'write nothing, and fail if the file is stale')
      .addOption(
        new Option('--watch', 'write the file again whenever the Go source changes').conflicts('check'),
      )
      .option(
        '--rules-import <specifier>',
        'how the output imports the --rules file (default: its relative path)',
      ),
  )
    .addHelpText(
      'after',
      examples(
        'tagpipe generate ./... --endpoints --out web/src/api.ts --watch',
        'tagpipe generate ./... --requests --out web/src/api.ts',
        'tagpipe generate ./api --rules web/src/rules.ts --out web/src/schemas.ts --check',
        'tagpipe generate ./api --type Order --format json-schema',
        'tagpipe generate ./... --format openapi --out openapi.json',
      ),
    )
    .action(running(generate))

  withSchemaFlags(
    program
      .command('check')
      .description('validate JSON or JSON Lines against a Go struct or an endpoint')
      .usage('<source...> --type <name> [options] <data...>')
      .argument('<paths...>', `${SOURCES}. Then the data files, or - for standard input`)
      .requiredOption(
        '-t, --type <name>',
        "the type of each record: User, model.User, or an endpoint such as 'POST /users'",
        listOf,
      )
      .addOption(choice('--format <format>', 'how to print the findings', ['text', 'json']))
      .addOption(choice('--input <layout>', 'how the data is laid out', ['auto', 'json', 'jsonl']))
      .addOption(
        new Option('--max-record-size <size>', 'refuse a larger record')
          .argParser(sizeOf)
          .default(sizeOf('2MB'), '2MB'),
      )
      .option('--requests', 'judge as generate --requests does; implies --methods')
      .option('--trigger <name>', 'also run the rules of this trigger')
      .option('--locale <id>', 'the language of the messages, such as de or pt-BR'),
  )
    .addHelpText(
      'after',
      examples(
        'tagpipe check ./model --type User users.json more.jsonl',
        'gunzip -c orders.jsonl.gz | tagpipe check ./... --type api.Order --format json -',
      ),
    )
    .action(running(check))

  withSourceFlags(
    program
      .command('lint')
      .description('find the mistakes in struct tags')
      .argument('<source...>', SOURCES)
      .addOption(choice('--format <format>', 'how to print the findings', ['text', 'json']))
      .option('-t, --type <names>', 'only these types, and those that they need', listOf)
      .option('--strict', 'fail on warnings too'),
  )
    .addHelpText('after', examples('tagpipe lint ./...', 'tagpipe lint ./api --tag binding --strict'))
    .action(running(lint))

  withSchemaFlags(
    program
      .command('routes')
      .description('list the routes of a service, and those that are not understood')
      .argument('<source...>', SOURCES)
      .addOption(choice('--format <format>', 'how to print them', ['text', 'json'])),
  )
    .addHelpText('after', examples('tagpipe routes ./...', 'tagpipe routes ./... --format json'))
    .action(running(routes))

  program
    .command('entities')
    .description('write a model of entities for an ent schema')
    .argument('<source...>', 'the folder of the schema')
    .option('-o, --out <file>', 'the file to write (default: standard output)')
    .option('--exact', 'fail if the model lacks anything that the schema has')
    .option('--check', 'write nothing, and fail if the file is stale')
    .option('--build-tags <tags>', 'the build tags that are set', listOf)
    .option('--platform <os/arch>', 'the GOOS and GOARCH of build constraints', DEFAULT_PLATFORM)
    .addHelpText('after', examples('tagpipe entities ./ent/schema --out src/model.ts'))
    .action(running<EntitiesFlags>(async (...args) => (await import('./entities.js')).entities(...args)))
  return program
}

/** Runs the command line `args`, and gives its exit code. It never throws. */
export async function run(args: readonly string[], streams: Streams, version: string): Promise<ExitCode> {
  const terminal = new Terminal(streams)
  let code: ExitCode = EXIT.clean
  try {
    await programOf(version, terminal, (result) => (code = result)).parseAsync(args, { from: 'user' })
    const { outputError } = terminal
    if (outputError && outputError.code !== 'EPIPE')
      throw new Failure(`cannot write the output: ${causeOf(outputError)}`)
    return code
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.clean : EXIT.unusable
    terminal.tellError(error)
    return EXIT.unusable
  }
}
