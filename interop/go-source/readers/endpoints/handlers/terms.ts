// Go that computes a value from the request alone. A guard is written in it, and then translated like any other Go.

export interface Term {
  readonly text: string
  readonly needs: readonly Definition[]
  /** The parts of the request that it reads, as Go paths such as `body.Page.Size`. */
  readonly reads: readonly string[]
  /** It is the one part that it reads. */
  readonly isPath?: boolean
  /** It is a result of a call: of a function of the module, or of a library by its qualified name. */
  readonly call?: { readonly library?: string; readonly method?: string; readonly args: readonly Term[] }
}

/** Statements that terms need before them. */
export interface Definition {
  /** Each runs if all of `when` hold. */
  readonly steps: readonly { readonly when: readonly Term[]; readonly statement: Term }[]
  /** It is the head of a loop, and what needs it runs for each item. */
  readonly isLoop?: boolean
}

const isTerm = (part: unknown): part is Term => typeof part === 'object'

/** A term of others. Text that stands between them needs nothing. */
export function go(texts: TemplateStringsArray, ...parts: readonly (Term | string)[]): Term {
  const terms = parts.filter(isTerm)
  return {
    text: String.raw({ raw: texts }, ...parts.map((part) => (isTerm(part) ? part.text : part))),
    needs: [...new Set(terms.flatMap(({ needs }) => needs))],
    reads: [...new Set(terms.flatMap(({ reads }) => reads))],
  }
}

export const listed = (terms: readonly Term[]): Term =>
  terms.length === 0 ? go`` : terms.reduce((all, next) => go`${all}, ${next}`)

/** The variables that a term reads, each of which holds a bound struct or the parameters. */
export const inputsOf = (terms: readonly Term[]): string[] => [
  ...new Set(terms.flatMap(({ reads }) => reads.map((path) => path.split('.', 1)[0]!))),
]

/** Whether one path is a part of the other. */
export const overlaps = (a: string, b: string): boolean =>
  `${a}.`.startsWith(`${b}.`) || `${b}.`.startsWith(`${a}.`)

/** The lines that run a statement where all the conditions hold. `known` is what the lines around them define. */
export function linesOf(conditions: readonly Term[], last: Term, known = new Set<Definition>()): string[] {
  const lines: string[] = []
  let depth = 0
  const define = (definition: Definition): void => {
    if (known.has(definition)) return
    known.add(definition)
    for (const { when, statement } of definition.steps) {
      if (when.length > 0) lines.push(...linesOf(when, statement, new Set(known)))
      else write(statement)
    }
    if (definition.isLoop) depth++
  }
  const write = ({ text, needs }: Term): void => {
    needs.forEach(define)
    lines.push(text)
  }
  for (const condition of conditions) {
    if (condition.text === 'true') condition.needs.forEach(define)
    else {
      write(go`if ${condition} {`)
      depth++
    }
  }
  write(last)
  return [...lines, ...Array<string>(depth).fill('}')]
}
