import { readFileSync } from 'node:fs'
import { attempt } from '../failure.js'
import { COMMENT, LITERAL } from './outline.js'
import type { GoFile, Place } from './syntax.js'
import { shown, SourceText } from './text.js'
import { stringValue } from './tree.js'
import { foldersUnder, type Workspace } from './workspace.js'

/** What the Go program tells its validator, as far as its calls spell that out. */
export interface Registrations {
  readonly rules: Map<string, Place>
  /** An alias that is registered with two meanings has none. */
  readonly aliases: Map<string, string | undefined>
  /** The types with a struct-level validation, as `package.Name`. */
  readonly structs: Map<string, Place>
  /** The types that a function turns into another value for the rules, as `package.Name`. */
  readonly customTypes: Map<string, Place>
  requiredStruct?: Place
}

const CALL =
  /\b(Register(?:Validation|Alias|StructValidation|CustomTypeFunc)|WithRequiredStructEnabled)(?:Ctx)?\(/

/** The arguments of the call whose bracket opens before `from`, without what is nested in them. */
function argumentsAt(text: string, from: number): string[] {
  const tokens = new RegExp(`${COMMENT.source}|${LITERAL.source}|[\\p{L}\\p{N}_.]+|\\S`, 'gu')
  const found = ['']
  let depth = 0
  tokens.lastIndex = from
  for (let token = tokens.exec(text)?.[0]; token && depth >= 0; token = tokens.exec(text)?.[0]) {
    if ('({['.includes(token)) depth++
    else if (')}]'.includes(token)) depth--
    else if (depth === 0 && token === ',') found.push('')
    else if (depth === 0 && !/^(?:\/[/*]|&)/.test(token)) found[found.length - 1] += token
  }
  return found
}

function scan(source: SourceText, found: Registrations): void {
  const { text } = source
  const packageName = /^package\s+(\S+)/m.exec(text)?.[1]
  const literal = (argument = ''): string | undefined =>
    new RegExp(`^(?:${LITERAL.source})$`).test(argument) ? stringValue(argument) : undefined
  for (const match of text.matchAll(new RegExp(`${COMMENT.source}|${LITERAL.source}|${CALL.source}`, 'g'))) {
    if (!match[1]) continue
    const place = { source, offset: match.index }
    const [first, ...rest] = argumentsAt(text, match.index + match[0].length)
    const [name, meaning] = [literal(first), literal(rest[0])]
    if (match[1] === 'WithRequiredStructEnabled') {
      found.requiredStruct ??= place
    } else if (match[1] === 'RegisterStructValidation' || match[1] === 'RegisterCustomTypeFunc') {
      const types = match[1] === 'RegisterCustomTypeFunc' ? found.customTypes : found.structs
      for (const type of rest) types.set(type.includes('.') ? type : `${packageName}.${type}`, place)
    } else if (name !== undefined) {
      if (!found.rules.has(name)) found.rules.set(name, place)
      const agrees = !found.aliases.has(name) || found.aliases.get(name) === meaning
      if (match[1] === 'RegisterAlias') found.aliases.set(name, agrees ? meaning : undefined)
    }
  }
}

/** Searches the whole modules of these files, since a validator is seldom set up beside the structs. */
export function findRegistrations(workspace: Workspace, files: readonly GoFile[]): Registrations {
  const found: Registrations = {
    rules: new Map(),
    aliases: new Map(),
    structs: new Map(),
    customTypes: new Map(),
  }
  const own = [...new Set(files.map((file) => file.package.folder!))]
  const roots = new Set(own.flatMap((folder) => workspace.moduleOf(folder)?.folder ?? []))
  for (const folder of new Set([...[...roots].flatMap(foldersUnder), ...own])) {
    for (const path of workspace.goFilesIn(folder)) {
      const bytes = attempt(`cannot read ${shown(path)}`, () => readFileSync(path))
      if (!bytes.includes('Register') && !bytes.includes('WithRequiredStruct')) continue
      scan(new SourceText(path, new TextDecoder().decode(bytes)), found)
    }
  }
  return found
}
