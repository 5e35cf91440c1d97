// huma's `Operation`: the struct that describes a route, and that functions may change before it is registered.
import { copied } from '../../../analysis/environment.js'
import { doubtOf, is, itemsOf, plain, possible, type Struct, type Value } from '../../../analysis/values.js'
import { HUMA_PATH } from '../../../libraries/modules/routers/huma.js'
import type { Place } from '../../../workspace/text.js'
import type { Operation } from '../model.js'
import { chainOf } from './middleware.js'
import type { Arguments, Router } from './routers.js'

const TYPE = { kind: 'unknown', outside: { path: HUMA_PATH, name: 'Operation', args: [] } } as const

/** They change what huma checks in a way that is not read. */
const UNREAD = ['RejectUnknownQueryParameters', 'RequestBody']

/** The arguments of a route as its operation has them in the end. `modify` calls a function with a pointer to that. */
export function withOperation(
  args: Arguments,
  method: string | undefined,
  group: Router,
  place: Place,
  modify: (modifier: Value, operation: Struct) => void,
): { args: Arguments; operation: Operation } {
  const given = args.operation && copied(possible(args.operation[0]!))
  const entries: [string, Value][] = !given
    ? [
        ['Method', method!],
        ['Path', args.path?.[0] ?? ''],
      ]
    : is(given, 'struct')
      ? [...given.fields]
      : ['Method', 'Path'].map((name) => [name, doubtOf(given, place)])
  const fields = new Map<string, Value>([['Middlewares', null], ['Path', ''], ...entries])
  const inherited = chainOf(group).flatMap(({ modifiers = [] }) => modifiers)
  for (const modifier of [...(args.modifier ?? []), ...inherited])
    modify(modifier, { kind: 'struct', type: TYPE, fields, isPointer: true })
  const valueOf = (name: string): Value | undefined => plain(fields.get(name)) ?? undefined
  const status = valueOf('DefaultStatus') ?? 0n
  const [skipsParams, skipsBody] = ['SkipValidateParams', 'SkipValidateBody'].map(valueOf)
  const middleware = fields.get('Middlewares')!
  return {
    args: {
      ...args,
      method: [fields.get('Method') ?? doubtOf(given, place)],
      path: [fields.get('Path')!],
      middleware: itemsOf(middleware) ?? [middleware],
    },
    operation: {
      status: typeof status === 'bigint' ? Number(status) : undefined,
      skipsParams: Boolean(skipsParams),
      skipsBody: Boolean(skipsBody),
      unread: [
        ...UNREAD.filter(valueOf),
        ...(typeof skipsParams === 'object' ? ['SkipValidateParams'] : []),
        ...(typeof skipsBody === 'object' ? ['SkipValidateBody'] : []),
      ],
    },
  }
}
