import { type Command, InvalidArgumentError, Option } from 'commander'
import { DIALECTS } from '../go-source/readers/structs/dialects.js'
import { BINDERS } from '../go-source/readers/setup.js'
import { DEFAULT_PLATFORM } from '../go-source/workspace/build-constraints.js'

/** A flag that may be repeated, or hold several values between commas: `--type User,Pair[int,string]`. */
export function listOf(text: string, earlier: readonly string[] | true = []): string[] {
  const values = text.split(/,(?![^[]*\])/).map((value) => value.trim())
  if (values.includes('')) throw new InvalidArgumentError('A name is missing.')
  return [...new Set([...(earlier === true ? [] : earlier), ...values])]
}

function methodNames(text: string, earlier?: readonly string[] | true): string[] {
  const names = listOf(text, earlier)
  if (names.every((name) => /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name))) return names
  throw new InvalidArgumentError('It takes the names of methods, so put the sources before it.')
}

/** A JavaScript string holds little more than twice this. */
const MAX_SIZE = 256 * 2 ** 20

export function sizeOf(text: string): number {
  const [, digits, unit = ''] = /^(\d+(?:\.\d+)?) ?(?:([km])i?)?b?$/i.exec(text) ?? []
  const size = Math.floor(Number(digits) * 1024 ** ['', 'k', 'm'].indexOf(unit.toLowerCase()))
  if (!(size >= 1 && size <= MAX_SIZE))
    throw new InvalidArgumentError('Give a size up to 256MB, such as 512KB or 16MB.')
  return size
}

export const choice = (flags: string, description: string, [first, ...others]: readonly string[]): Option =>
  new Option(flags, description).choices([first!, ...others]).default(first)

/** The flags that say how Go source is read. */
export const withSourceFlags = (command: Command): Command =>
  command
    .optionsGroup('Reading the Go source:')
    .option('--rules <file>', 'a TypeScript or JavaScript module with custom rules, aliases and types')
    .addOption(choice('--dialect <name>', 'the Go validator that reads the tags', Object.keys(DIALECTS)))
    .option(
      '--tag <keys>',
      'the keys of the struct tag that hold rules (default: validate and binding, for go-playground)',
      listOf,
    )
    .addOption(
      choice(
        '--key-source <source>',
        'what fills a struct; auto takes form for one with only form, uri or query tags',
        ['auto', 'json', 'form'],
      ),
    )
    .option('--build-tags <tags>', 'the build tags that are set', listOf)
    .option('--platform <os/arch>', 'the GOOS and GOARCH of build constraints', DEFAULT_PLATFORM)
    .option(
      '--validator-version <version>',
      'the version of go-playground/validator (default: that of go.mod)',
    )
    .option('--required-struct', "Go's WithRequiredStructEnabled")

/** The flags that change what a schema accepts. */
export const withSchemaFlags = (command: Command): Command =>
  withSourceFlags(command)
    .option('--methods [names]', 'also check these methods of a type (default: Validate)', methodNames)
    .addOption(
      new Option('--binder <name>', 'what binds requests (default: that of go.mod)').choices(BINDERS),
    )
    .option('--modules', "read other modules from Go's module cache (a vendor folder is always read)")
    .option(
      '--errors-in-body',
      'an answer that tells an error is a refusal, even with the status 200 (default: if most handlers answer so)',
    )
    .option('--no-errors-in-body', 'only a status of 400 or more is a refusal')
    .option('--disallow-unknown-fields', "Go's DisallowUnknownFields")
    .option('--strict-enums', 'refuse values that are not among the constants of their type')
    .option(
      '--allow-unknown',
      'go on after unknown rules and other mistakes in tags, with a warning for each',
    )
