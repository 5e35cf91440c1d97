import type { Proves, Unjudged } from '../../go/types/reader.js'
import type { Before, Lacks } from '../../go/types/text.js'
import type { OnPresence, OnValues, OwnName, Settings } from './vocabulary.js'
import type { AnyWord } from './words.js'

// These types follow `plainSteps` in steps.ts, one item at a time. A test against a union or a pattern is
// dear, so each stands in a type of its own with few parameters, whose answer the compiler keeps.

/** What the items so far have proved. `nil` is `first` before any item, and `omits` is true once nil is let by. */
interface Progress<Nil = unknown, Omits = unknown, OneOf = unknown, Skipped = unknown> {
  readonly nil: Nil
  readonly omits: Omits
  readonly oneOf: OneOf
  readonly skips: Skipped
}

type Start = Progress<'first', false, string, 'nothing'>

type OmitWord = 'omitempty' | 'omitnil' | 'omitzero'

type NonZeroDigit = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9

/** Go decides on a nil pointer from the first item alone: it fails, unless that item asks for it. */
type NilAfter<P extends Progress, Name, S extends Settings> = P['nil'] extends 'first'
  ? Name extends OnValues | OnPresence | S['nilRules'] | keyof S['aliases']
    ? 'no'
    : 'pointer'
  : P['nil']

type Settled<Nil, Otherwise = 'no'> = Nil extends 'first' ? Otherwise : Nil

/** What comes after `oneof` cannot take its proof away. */
type Skipping<P extends Progress, More> = string extends P['oneOf']
  ? P['skips'] extends 'nothing'
    ? More
    : More extends 'nothing' | 'zero'
      ? P['skips']
      : More
  : P['skips']

type AfterOmit<P extends Progress, Word> = Progress<
  Settled<P['nil']>,
  true,
  P['oneOf'],
  Skipping<P, Word extends 'omitempty' ? 'zero' : Word extends 'omitzero' ? 'anyZero' : 'nothing'>
>

type Given<P extends Progress> = P['omits'] extends false
  ? Progress<'always', false, P['oneOf'], P['skips']>
  : P

/** Whether a lower bound or a length fails a nil slice or map, which has no items. */
type NeedsItems<Name, Param> = Param extends `${Name extends 'gt' ? 0 | NonZeroDigit : NonZeroDigit}${string}`
  ? true
  : false

type Passed<P extends Progress, Name, S extends Settings, OneOf = P['oneOf']> = Progress<
  NilAfter<P, Name, S>,
  P['omits'],
  OneOf,
  P['skips']
>

/** Whether a rule with a param can do more than `Passed` says. */
type Tells<Name> = Name extends 'isdefault' | 'oneof' | 'min' | 'gte' | 'len' | 'gt' ? true : false

/** Such a rule, where it is not one of several alternatives. */
type AfterParam<P extends Progress, Name, Param extends string, S extends Settings> = Name extends 'isdefault'
  ? AfterOmit<P, 'omitnil'>
  : Name extends OwnName<S>
    ? Passed<P, Name, S>
    : Name extends 'oneof'
      ? string extends P['oneOf']
        ? Passed<P, Name, S, AnyWord<Param>>
        : Passed<P, Name, S>
      : NeedsItems<Name, Param> extends true
        ? Given<P>
        : Passed<P, Name, S>

type Finished<P extends Progress> = Proves<Settled<P['nil']>, P['oneOf'], P['skips'], Unjudged, P['omits']>

/** Nothing more runs, not even the rules inside a struct. */
type Stopped<P extends Progress, OnFirst> = Proves<
  Settled<P['nil'], OnFirst>,
  P['oneOf'],
  Skipping<P, 'all'>,
  Unjudged,
  P['omits']
>

/** The items after `dive`, without those for a map's keys. With no more, older versions do not look at the values. */
type ForValues<Rest, S extends Settings> = Rest extends `keys,${string}`
  ? Rest extends `${string},endkeys,${infer Values extends `${string},`}`
    ? Values
    : true extends S['pinned']
      ? 'keys,'
      : ''
  : Rest

type Dived<P extends Progress, Rest, S extends Settings> = Proves<
  Settled<P['nil'], 'pointer'>,
  string,
  P['skips'],
  Scan<Start, ForValues<Rest, S>, S>,
  P['omits']
>

/** It does not depend on the rest of the tag, so the compiler works it out once for all tags. */
type After<P extends Progress, Item, S extends Settings> = Item extends `${infer Name}=${infer Param}`
  ? Tells<Name> | Lacks<Param, '|'> extends true
    ? AfterParam<P, Name, Param, S>
    : Passed<P, Before<Name, '|'>, S>
  : Item extends 'required'
    ? Given<P>
    : Item extends OmitWord
      ? AfterOmit<P, Item>
      : Item extends 'isdefault'
        ? AfterOmit<P, 'omitnil'>
        : Passed<P, Before<Item, '|'>, S>

/** Whether an item decides how the rest of the tag is read. */
type Turns<Item, S extends Settings> = Item extends
  'dive' | 'structonly' | 'nostructlevel' | 'keys' | 'endkeys' | keyof S['aliases']
  ? true
  : false

type Turn<P extends Progress, Item, Rest extends string, S extends Settings> = Item extends 'dive'
  ? Dived<P, Rest, S>
  : Item extends keyof S['aliases']
    ? string extends S['aliases'][Item]
      ? Stopped<AfterOmit<P, 'omitzero'>, 'no'>
      : Scan<P, `${S['aliases'][Item] & string},${Rest}`, S>
    : Stopped<P, Item extends 'keys' | 'endkeys' ? 'no' : 'pointer'>

/** Every item in `Text` ends in a comma. */
type Scan<P extends Progress, Text, S extends Settings> = Text extends `${infer Item},${infer Rest}`
  ? Turns<Item, S> extends true
    ? Turn<P, Item, Rest, S>
    : Scan<After<P, Item, S>, Rest, S>
  : Finished<P>

/** What the value of a `validate` tag proves. */
export type EffectOf<Text, S extends Settings> = string extends Text
  ? Proves<'no', string, 'all', Unjudged, true>
  : Text extends '-'
    ? Unjudged
    : Text extends ''
      ? Proves
      : Scan<Start, `${Text & string},`, S>
