import type { Place } from '../../workspace/text.js'
import { Annotations } from './annotations.js'
import { Gaps } from './gaps.js'
import { type Link, textOf, type Value } from '../../analysis/values.js'

/** The calls that make one field, edge or index. */
export class Builder {
  readonly gaps = new Gaps()
  readonly annotations = new Annotations(this.gaps)
  /** The call that starts it, such as `field.String("name")`. */
  readonly start: Link
  readonly place: Place
  private readonly rest: Set<Link>

  constructor([start, ...rest]: readonly Link[]) {
    this.start = start!
    this.place = start!.place
    this.rest = new Set(rest)
    for (const { args = [], place } of this.takeAll('Annotations')) {
      for (const { value } of args) this.annotations.add(value, place)
    }
  }

  /** Gives the calls of these methods in their order, which then count as carried over. */
  takeAll(...names: readonly string[]): Link[] {
    const links = [...this.rest].filter(({ name }) => names.includes(name))
    for (const link of links) this.rest.delete(link)
    return links
  }

  take = (name: string): Link | undefined => this.takeAll(name).at(-1)

  has = (name: string): boolean => this.take(name) !== undefined

  /** The first argument of the last such call. */
  value = (name: string): Value | undefined => this.take(name)?.args?.[0]?.value

  text(name: string): string | undefined {
    const link = this.take(name)
    const value = link?.args?.[0]?.value
    if (link && textOf(value) === undefined) this.gaps.unread(value, link.place, name, 'it is left out')
    return textOf(value)
  }

  /** The arguments of all these calls, if each is text. */
  texts(links: readonly Link[]): string[] | undefined {
    const texts = links.flatMap(({ args = [] }) => args).map(({ value }) => textOf(value))
    return texts.every((text) => text !== undefined) ? texts : undefined
  }

  /** Names what nothing has taken. */
  finish(): void {
    this.annotations.finish()
    for (const { name, place } of this.rest) {
      if (name === 'StructTag') this.gaps.note(place, name)
      else this.gaps.add(place, `${name} is not carried over`, 'the model goes without it')
    }
  }
}
