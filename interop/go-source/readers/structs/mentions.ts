import type { GoFile, TypeSyntax } from '../../syntax/tree.js'
import { structsIn } from '../../syntax/walk.js'

/** The words in the params of every tag read so far: a field that is not among them is read by no rule. */
export class Mentions {
  private readonly words = new Set<string>()
  private seen = 0

  /** `files` grows as packages are read. */
  constructor(private readonly files: readonly GoFile[]) {}

  add(type: TypeSyntax): void {
    for (const { tag } of structsIn(type).flatMap(({ fields }) => fields))
      for (const param of tag.match(/[=(][^,"]*/g) ?? [])
        for (const word of param.split(/[^\p{L}\p{N}_]+/u)) this.words.add(word)
  }

  has(name: string): boolean {
    for (; this.seen < this.files.length; this.seen++)
      for (const { type } of this.files[this.seen]!.types) this.add(type)
    return this.words.has(name)
  }
}
