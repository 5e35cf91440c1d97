import type { RuleEntry } from '../../go/rule-entry.js'
import type { RuleUse } from '../../go/rule-use.js'

/** A version of the library that a service is built with. */
export interface Pinned {
  /** Without the `v`. */
  readonly version: string
  readonly isBefore: (release: string) => boolean
  /** Says that this version `does` something here which is not reproduced. */
  readonly warn: (place: Pick<RuleUse, 'refuse'>, does: string) => void
  /** The reason to refuse what came only with a later release. */
  readonly lacks: (what: string, release: string) => string
}

/** For each rule that has changed: the release of its last change, and its entry in a version before that. */
export type Changes = Readonly<
  Record<string, readonly [release: string, earlier: (pinned: Pinned, newest: RuleEntry) => RuleEntry]>
>

/** The same entry, which first lets `look` see each use. */
export const watched = (entry: RuleEntry, look: (use: RuleUse) => void): RuleEntry =>
  'atSite' in entry
    ? { ...entry, atSite: (use, site) => (look(use), entry.atSite(use, site)) }
    : { ...entry, judge: (use, type) => (look(use), entry.judge(use, type)) }
