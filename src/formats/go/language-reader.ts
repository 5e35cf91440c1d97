import { areas, isLanguage, longLanguages, regions, scripts, variantRanks } from './language-subtags.js'

const ANY = /^/
// To Go, every byte above the digits is a letter.
const FIELD_KEY = /^[^][^:-\xff]/
const SUBTAG = /^[a-z\d]{1,8}$/

/**
 * A cursor over the subtags of a lower-case language tag, which reads them as golang.org/x/text does.
 *
 * That parser tidies the tag in place while it reads. When it drops a repeated variant or keyword, the subtag it
 * has already looked ahead to shows whatever text slid into its position. That decides verdicts, so
 * {@link LanguageReader.slide} does the same.
 */
export class LanguageReader {
  /** The current subtag, or '' at the end. */
  subtag = ''
  /** False once something malformed or unknown was read. */
  valid = true
  /** False once something was read that Go removes from the tag. */
  intact = true
  /** Characters gained or lost by respelling languages and regions canonically. */
  growth = 0
  /** Whether the variants just read were out of order, which makes Go count the next subtag as one of them. */
  overshot = false
  private start = 0
  private next = 0

  constructor(private readonly text: string) {
    this.advance()
  }

  get atLast(): boolean {
    return this.next > this.text.length
  }

  advance(): void {
    this.overshot = false
    this.start = this.next
    const dash = this.text.indexOf('-', this.start)
    const done = this.atLast
    this.subtag = this.text.slice(this.start, dash < 0 ? undefined : dash)
    this.next = dash < 0 ? this.text.length + 1 : dash + 1
    if (!done && !SUBTAG.test(this.subtag)) this.drop()
  }

  /** Moves past the current subtag and returns it, if it has the length and the form. */
  take(shortest: number, longest: number, form = ANY): string | undefined {
    const { subtag } = this
    if (subtag.length < shortest || subtag.length > longest || !form.test(subtag)) return undefined
    this.advance()
    return subtag
  }

  /** Moves past every subtag of at least a length, and returns them joined. */
  takeAll(shortest: number): string {
    let taken = ''
    for (let subtag; (subtag = this.take(shortest, 8));) taken += `-${subtag}`
    return taken
  }

  /** Language, script, region and variants. Go leaves extended languages unchecked inside an extension. */
  readLanguage(topLevel: boolean): void {
    const language = this.take(2, 3) ?? ''
    if (!isLanguage(language)) {
      this.valid = false
      this.growth += 'und'.length - language.length
    } else if (longLanguages().has(language)) this.growth--
    for (let extlang; (extlang = this.take(3, 3, /^\D/));) if (topLevel && !isLanguage(extlang)) this.drop()
    const script = this.take(4, 4, /^\D/)
    if (script && !scripts().has(script)) this.drop()
    const region = this.take(2, 3)
    if (region && !regions().has(region)) this.drop()
    if (region?.length === 3 && !areas().has(region)) this.growth--
    this.readVariants(topLevel)
  }

  /** One extension, from its singleton on. Returns whether it had any content. */
  readExtension(): boolean {
    const singleton = this.take(1, 1)
    const before = this.start
    if (singleton === 'u') this.readKeywords()
    else if (singleton === 't') {
      if (/^.[a-z].?$/.test(this.subtag)) this.readLanguage(false)
      while (this.take(2, 2, FIELD_KEY)) this.takeAll(3)
    } else this.takeAll(singleton === 'x' ? 1 : 2)
    return this.start > before
  }

  private readKeywords(): void {
    this.takeAll(3)
    const values = new Map<string, string>()
    let repeated = 0
    for (let key; (key = this.take(2, 2));) {
      const value = this.takeAll(3)
      if (!values.has(key)) values.set(key, value)
      else if (values.get(key) === value) repeated += `-${key}${value}`.length
      else this.drop()
    }
    if (repeated > 0) this.slide(repeated)
  }

  private readVariants(topLevel: boolean): void {
    const seen = new Set<string>()
    let highest = -1
    let repeated = 0
    let ordered = true
    for (; this.subtag.length >= 4; this.advance()) {
      const rank = variantRanks().get(this.subtag)
      if (rank === undefined) this.drop()
      else if (rank > highest) highest = rank
      else if (ordered && seen.size >= 8) {
        // Go stops reading variants here. A whole tag survives that only if this one is a repeat.
        this.overshot = !topLevel || seen.has(this.subtag)
        return
      } else ordered = false
      if (seen.has(this.subtag)) repeated += this.subtag.length + 1
      seen.add(this.subtag)
    }
    this.overshot = !ordered && (repeated === 0 || this.subtag.length === 1)
    if (repeated === 0) return
    this.slide(repeated)
    // Go then reads the subtag a second time, or trips over the end of the text.
    if (this.subtag !== '') this.next = this.atLast ? this.text.length : this.start
  }

  private slide(distance: number): void {
    const moved = this.text.slice(this.start + distance, this.start + distance + this.subtag.length)
    this.subtag = moved + this.subtag.slice(moved.length)
    this.intact = false
  }

  private drop(): void {
    this.valid = this.intact = false
  }
}
