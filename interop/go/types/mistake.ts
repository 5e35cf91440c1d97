/** No text or field fits this, so the compiler prints the sentence. */
export interface TagMistake<Sentence> {
  readonly mistake: Sentence
}

/**
 * `never` without sentences. The same goes while they depend on a type parameter, since TypeScript takes an undecided
 * condition for its branch that is not `any`: a generic function may pass its text on, to be checked at run time.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- no value has this type: see above
export type Found<Sentences> = [Sentences] extends [never] ? never : any

/** Intersect a parameter with this: it asks for nothing unless there are sentences, and then for `Shown`. */
export type Refusing<Sentences, Shown = TagMistake<Sentences>> = [Found<Sentences>] extends [never]
  ? unknown
  : Shown
