/** Code, the lines of an inner block, or lines that are known only once the whole function is translated. */
export type Line = string | readonly Line[] | (() => readonly Line[])

const WIDTH = 104

// No literal holds these characters as they are, since `quoted` escapes them.
const [OPEN, CLOSE] = ['\x01', '\x02']

/** Code that only TypeScript sees. */
export const typeOnly = (code: string): string => OPEN + asTypeScript(code) + CLOSE

export const DECLARED = '\x04'

/** A variable's name where it is declared or assigned, which is not a use of it. */
export const written = (name: string): string => DECLARED + name

export const asTypeScript = (code: string): string => code.replaceAll(OPEN, '').replaceAll(CLOSE, '')

export const asJavaScript = (code: string): string =>
  code.replace(new RegExp(`${OPEN}[^${CLOSE}]*${CLOSE}`, 'g'), '')

export function render(lines: readonly Line[], indent = ''): string[] {
  return lines.flatMap((line) => {
    if (typeof line === 'function') return render(line(), indent)
    if (typeof line !== 'string') return render(line, `${indent}  `)
    // Without semicolons, such a line would continue the one before it.
    return line
      .replace(/^[[(]/, ';$&')
      .split('\n')
      .map((part) => indent + part)
  })
}

/** `head { body }`, without the braces where the body is one short statement. */
export function headed(head: string, body: readonly Line[]): Line[] {
  const [only] = body
  const isShort = body.length === 1 && typeof only === 'string' && head.length + only.length < WIDTH
  return isShort && !/^(?:if|for|while|const|let)\b|^[[(]|\n/.test(only)
    ? [`${head} ${only}`]
    : [`${head} {`, body, '}']
}

/** Items in brackets: on one line where they fit, and else one to a line. */
export function bracketed(open: string, items: readonly string[], close: string): string {
  const padding = open === '{' && items.length > 0 ? ' ' : ''
  const flat = open + padding + items.join(', ') + padding + close
  if (flat.length < WIDTH - 20) return flat
  return [open, ...items.map((item) => `  ${item.replaceAll('\n', '\n  ')},`), close].join('\n')
}
