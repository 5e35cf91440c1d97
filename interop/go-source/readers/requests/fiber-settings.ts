// What a service's source says to fiber's binder beside the tags.
import type { Evaluator } from '../../analysis/evaluator.js'
import { declarationsWith } from '../../analysis/writes.js'
import { codeOf } from '../../syntax/parse.js'
import type { Expr, GoFile } from '../../syntax/tree.js'
import { nodesIn } from '../../syntax/walk.js'
import type { Place } from '../../workspace/text.js'

interface Setting {
  readonly value: Expr
  readonly file: GoFile
}

/** Each value that the source gives to a field of this name, and each call of such a function. */
export function settingsOf({ filesWith }: Evaluator, name: string): Setting[] {
  const isIt = (node: Expr | undefined): boolean => node !== undefined && 'name' in node && node.name === name
  return declarationsWith(filesWith(name), name).flatMap((within) =>
    nodesIn(codeOf(within))
      .flatMap((node): Expr[] => {
        if (node.kind === 'composite') return node.items.flatMap(({ key, value }) => (isIt(key) ? value : []))
        if (node.kind === 'call') return node.callee.kind === 'select' && isIt(node.callee) ? [node] : []
        if (node.kind !== 'assign') return []
        return node.targets.flatMap((target, i) =>
          target.kind === 'select' && isIt(target) ? (node.values[i] ?? node.values[0]!) : [],
        )
      })
      .map((value) => ({ value, file: within.file })),
  )
}

export interface ParserSettings {
  readonly splitsCommas: boolean
  /** Why fiber may read text otherwise than by default. */
  readonly doubt: { readonly place: Place; readonly reason: string } | undefined
}

/** `version` is that of go.mod. Before 2.49, fiber always splits lists at commas. */
export function parserSettingsOf(evaluator: Evaluator, version = ''): ParserSettings {
  const splitting = settingsOf(evaluator, 'EnableSplittingOnParsers')
  const values = splitting.map(({ value, file }) => evaluator.checker.constantOf(value, file))
  const unsure = splitting.find((_, i) => values[i] === undefined || values[i] !== values[0])
  const [decoder] = settingsOf(evaluator, 'SetParserDecoder')
  const cause = decoder ?? unsure
  return {
    splitsCommas: Number(/^v2\.(\d+)/.exec(version)?.[1]) < 49 || values.some((value) => value !== false),
    doubt: cause && {
      place: { source: cause.file.source, offset: cause.value.from },
      reason: decoder
        ? 'SetParserDecoder changes how fiber reads text'
        : 'EnableSplittingOnParsers may be true or false',
    },
  }
}
