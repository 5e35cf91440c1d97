import type { Message, Rule } from '../../core/types.js'
import { matching } from '../everyday/define.js'

const SPACE = '[ \\t\\n\\f\\r]*'
const BYTE = '(?:25[0-5]|(?:2[0-4]|1\\d|[1-9])?\\d)'
const HUE = '(?:360|(?:3[0-5]|[12]\\d|[1-9])?\\d)'
const PERCENT = '(?:100|[1-9]?\\d)%'
// As in Go, any character serves as the point, and no zero may follow it: 0,5 passes and 0.05 fails.
const ALPHA = '(?:1|0(?:[^\\n][1-9]*)?)'

function list(...items: string[]): string {
  return items.join(`${SPACE},${SPACE}`)
}

function channels(): string {
  return `(?:${list(BYTE, BYTE, BYTE)}|${list(`${BYTE}%`, `${BYTE}%`, `${BYTE}%`)})`
}

function colorFunction(name: string, items: string, custom?: Message, padding = SPACE): Rule<string> {
  return matching(
    name,
    `${name.toUpperCase()} color`,
    new RegExp(`^${name}\\(${padding}${items}${padding}\\)$`, 'u'),
    { custom },
  )
}

/** `#` and 3, 4, 6 or 8 hexadecimal digits. */
export function hexColor(message?: Message): Rule<string> {
  return matching('hexColor', 'hex color', /^#(?:(?:[\dA-Fa-f]{3}){1,2}|(?:[\dA-Fa-f]{4}){1,2})$/, {
    custom: message,
  })
}

/** `rgb(r, g, b)` with three integers up to 255, all or none with `%`. As in Go, and unlike CSS, `200%` passes and `rgb(0 0 0)` fails. */
export function rgb(message?: Message): Rule<string> {
  return colorFunction('rgb', channels(), message)
}

/** `rgba(r, g, b, a)`: the channels of `rgb`, and an alpha of 0, 1, or a fraction. As in Go, and unlike CSS, one with a zero digit, such as 0.05, fails. */
export function rgba(message?: Message): Rule<string> {
  return colorFunction('rgba', list(channels(), ALPHA), message)
}

/** `hsl(h, s%, l%)`. As in Go, and unlike CSS, it takes only integers between commas. */
export function hsl(message?: Message): Rule<string> {
  return colorFunction('hsl', list(HUE, PERCENT, PERCENT), message)
}

/** `hsla(h, s%, l%, a)` with the alpha of `rgba`. */
export function hsla(message?: Message): Rule<string> {
  return colorFunction('hsla', list(HUE, PERCENT, PERCENT, ALPHA), message)
}

/** `cmyk(c%, m%, y%, k%)` with integers. */
export function cmyk(message?: Message): Rule<string> {
  return colorFunction('cmyk', list(PERCENT, PERCENT, PERCENT, PERCENT), message, '')
}
