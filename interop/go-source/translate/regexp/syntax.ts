import {
  ANYTHING,
  asciiOf,
  type CharacterSet,
  complement,
  folded,
  pointText,
  setText,
  union,
} from './sets.js'

/** A set may hold more than the expression matches there, but never fewer. */
export type Term =
  | { readonly kind: 'set'; readonly set: CharacterSet }
  | { readonly kind: 'sequence' | 'choice'; readonly terms: readonly Term[] }
  | { readonly kind: 'repeat'; readonly term: Term; readonly least: number; readonly most: number }

/** The anchors stand in a term as characters that no text has. */
export const START: CharacterSet = [[-2, -2]]
export const END: CharacterSet = [[-1, -1]]

export const isAnchor = (term: Term | undefined, anchor: CharacterSet): boolean =>
  term?.kind === 'set' && term.set === anchor

/** Syntax that has no exact twin in JavaScript, or that is not worth one. */
export class NotNative extends Error {}

/** One character or class. */
interface Item {
  /** As JavaScript spells it. Absent where it has to be written out from its set. */
  readonly text?: string | undefined
  /** Absent for a Unicode category, whose members the host decides. */
  readonly set?: CharacterSet | undefined
}

const CONTROLS: Readonly<Record<string, number>> = { t: 9, n: 10, v: 11, f: 12, r: 13 }

/** Go's `\s` is these five. JavaScript's has more. */
const SPACES = '\\t\\n\\f\\r '

const CLASSES = new Map(
  Object.entries({
    d: /\d/,
    s: /[\t\n\f\r ]/,
    w: /\w/,
    alnum: /[\da-z]/i,
    alpha: /[a-z]/i,
    ascii: /[^]/,
    blank: /[\t ]/,
    cntrl: /[^ -~]/,
    digit: /\d/,
    graph: /[!-~]/,
    lower: /[a-z]/,
    print: /[ -~]/,
    punct: /[!-/:-@[-`{-~]/,
    space: /\s/,
    upper: /[A-Z]/,
    word: /\w/,
    xdigit: /[\da-f]/i,
  }),
)

/** Reads an expression that Go accepts, and writes it for JavaScript's flag `u` on the way. It reads what it writes, too. */
export class ExpressionReader {
  written = ''
  /** It has a Unicode category, so some of its sets hold too much. */
  hasCategory = false
  /** Flags or classes are written out, so it no longer looks like the source. */
  isRespelt = false
  private at = 0
  private flags = { i: false, m: false, s: false }

  constructor(private readonly source: string) {}

  /** A choice of sequences. */
  whole(): Term {
    const term = this.choice()
    if (this.at < this.source.length) throw new NotNative()
    return term
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at
    const match = pattern.exec(this.source)
    this.at += match?.[0].length ?? 0
    return match
  }

  private copy(pattern: RegExp, text: string): boolean {
    const isNext = this.take(pattern) !== null
    if (isNext) this.written += text
    return isNext
  }

  /** Takes flags such as `(?i-s` before this ending. `U` changes which match is found, and not whether one is. */
  private setFlags(ending: ':' | ')'): boolean {
    const [text, on = '', off = ''] =
      this.take(new RegExp(`\\(\\?([imsU]*)(?:-([imsU]+))?[${ending}]`, 'y')) ?? []
    const holds = (flag: 'i' | 'm' | 's'): boolean =>
      !off.includes(flag) && (on.includes(flag) || this.flags[flag])
    this.flags = { i: holds('i'), m: holds('m'), s: holds('s') }
    this.isRespelt ||= on + off !== ''
    return text !== undefined
  }

  private choice(): Term {
    const terms = [this.sequence()]
    while (this.copy(/\|/y, '|')) terms.push(this.sequence())
    return { kind: 'choice', terms }
  }

  private sequence(): Term {
    const terms: Term[] = []
    while (!this.take(/$|(?=[|)])/y)) if (!this.setFlags(')')) terms.push(this.repeated(this.atom()))
    return { kind: 'sequence', terms }
  }

  private repeated(term: Term): Term {
    // Whether there is a match does not depend on laziness, so its `?` is dropped.
    const [, text, least, comma, most] = this.take(/([*+?]|\{(0|[1-9]\d*)(?:(,)(0|[1-9]\d*)?)?\})\??/y) ?? []
    if (text === undefined) return term
    // JavaScript cannot count an anchor.
    if (isAnchor(term, START) || isAnchor(term, END)) throw new NotNative()
    this.written += text
    if (least === undefined)
      return { kind: 'repeat', term, least: text === '+' ? 1 : 0, most: text === '?' ? 1 : Infinity }
    return { kind: 'repeat', term, least: Number(least), most: Number(comma ? (most ?? Infinity) : least) }
  }

  private atom(): Term {
    const outer = this.flags
    if (outer.m && this.take(/[$^]/y)) throw new NotNative()
    if (this.copy(/\^|\\A/y, '^')) return { kind: 'set', set: START }
    if (this.copy(/\$|\\z/y, '$')) return { kind: 'set', set: END }
    const opening = this.take(/\((?!\?)/y) ? '(' : (this.take(/\(\?P?<\w+>/y) ?? this.setFlags(':')) && '(?:'
    if (opening) {
      this.written += opening
      const term = this.choice()
      if (!this.copy(/\)/y, ')')) throw new NotNative()
      // Flags last to the end of their group.
      this.flags = outer
      return term
    }
    const { text, set } = this.characters()
    if (text === undefined && !set) throw new NotNative()
    this.written += text ?? setText(set!)
    this.isRespelt ||= text === undefined
    this.hasCategory ||= !set
    // ASCII is tried one by one, and all beyond it is taken to match.
    return { kind: 'set', set: set ?? [...asciiOf(new RegExp(text!, 'u')), [0x80, 0x10ffff]] }
  }

  private characters(): Item {
    if (this.take(/[(*+?{]/y)) throw new NotNative()
    if (this.take(/\./y))
      return this.flags.s ? { set: ANYTHING } : { text: '[^\\n]', set: complement([[10, 10]]) }
    const opening = this.take(/\[\^?/y)?.[0]
    if (opening === undefined) return this.named(false) ?? this.range(false)
    const items: Item[] = []
    // A bracket that comes first is an item.
    do items.push(this.named(true) ?? this.range(true))
    while (!this.take(/\]/y))
    const set = items.every(({ set }) => set) ? union(items.flatMap(({ set }) => set!)) : undefined
    return {
      text: items.every(({ text }) => text)
        ? `${opening}${items.map(({ text }) => text).join('')}]`
        : undefined,
      set: set && opening === '[^' ? complement(set) : set,
    }
  }

  /** A class with a name. Go folds its case before it negates it. */
  private named(isInClass: boolean): Item | undefined {
    const { i } = this.flags
    const [, p, letter, category = letter] = this.take(/\\([pP])(?:([LMNPSZ])|\{([LMNPSZ][a-z]?)\})/y) ?? []
    if (p) return { text: i ? undefined : `\\${p}{${category}}` }
    const [text, perl, caret, posix] =
      this.take(isInClass ? /\\([dsw])|\[:(?:(\^)?(\w+):\])?/iy : /\\([dsw])/iy) ?? []
    if (text === undefined) return undefined
    const pattern = CLASSES.get(perl?.toLowerCase() ?? posix ?? '')
    if (!pattern) throw new NotNative()
    const members = i ? folded(asciiOf(pattern)) : asciiOf(pattern)
    const set = caret || (perl && perl < 'a') ? complement(members) : members
    if (i || posix) return { set }
    if (perl === 's') return { set, text: isInClass ? SPACES : `[${SPACES}]` }
    return { set, text: perl !== 'S' ? text : isInClass ? undefined : `[^${SPACES}]` }
  }

  /** One character, or in a class perhaps two and those between them. */
  private range(isInClass: boolean): Item {
    const points = [this.point()]
    if (isInClass && this.take(/-(?!\])/y)) points.push(this.point())
    const set: CharacterSet = [[points[0]!, points.at(-1)!]]
    if (this.flags.i) return { set: folded(set) }
    return { set, text: points.map((point) => pointText(point, isInClass)).join('-') }
  }

  private point(): number {
    const [, control, short, long, escaped, plain] =
      this.take(/\\(?:([tnvfr])|x([\da-fA-F]{2})|[xu]\{([\da-fA-F]+)\}|([ -/:-@[-`{-~]))|([^\\])/uy) ?? []
    const point = control
      ? CONTROLS[control]!
      : ((escaped ?? plain)?.codePointAt(0) ?? parseInt(short ?? long ?? '', 16))
    if (Number.isNaN(point) || (point >= 0xd800 && point <= 0xdfff)) throw new NotNative()
    return point
  }
}
