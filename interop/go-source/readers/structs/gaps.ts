import * as go from '../../../../src/go/index.js'
import { Call, Piped, type Recipe, Thunk } from '../../../go/recipe.js'
import type { Diagnostic } from '../diagnostics.js'
import { type Definition, Reference } from './definition.js'
import { isPlainObject } from '../../translate/recipe-parts.js'

/**
 * When Go makes a check. It decodes every part of a value, runs rules only where tags lead it, and calls a method
 * only at the top.
 */
type Stage = 'decoding' | 'rules' | 'method'

/** The checks that one definition leaves to the server, not counting those of its parts. */
export type OwnGaps = Readonly<Record<Stage, readonly Diagnostic[]>>

interface Built {
  readonly definition: Definition
  readonly recipe: Recipe
  readonly methods: readonly Recipe[]
  readonly gaps: OwnGaps
}

/** A definition, as far as one stage. */
interface Use {
  readonly built: Built
  readonly own: readonly Diagnostic[]
  readonly parts: Use[]
  readonly users: Use[]
  isExact: boolean
}

function* referencesIn(part: unknown, stage: Stage): Generator<[Definition, Stage]> {
  if (part instanceof Reference) return yield [part.definition, part.isWhole ? 'method' : stage]
  if (part instanceof Call) {
    const isSealed = part.combinator === go.sealed || part.combinator === go.goUnmarshaler
    const inner = part.combinator === go.withoutRules ? 'decoding' : isSealed ? 'rules' : stage
    return yield* referencesIn(part.args, inner)
  }
  const parts =
    part instanceof Piped
      ? [part.schema, ...part.steps]
      : part instanceof Thunk
        ? [part.body]
        : Array.isArray(part) || isPlainObject(part)
          ? Object.values(part)
          : []
  for (const each of parts) yield* referencesIn(each, stage)
}

/** Says what each schema leaves to the server, in itself and in its parts. */
export class Gaps {
  private readonly uses = new Map<Definition, Record<Stage, Use>>()

  constructor(all: readonly Built[]) {
    for (const built of all) {
      const useOf = (stage: Stage): Use => ({
        built,
        own: built.gaps[stage],
        parts: [],
        users: [],
        isExact: true,
      })
      this.uses.set(built.definition, {
        decoding: useOf('decoding'),
        rules: useOf('rules'),
        method: useOf('method'),
      })
    }
    const link = (user: Use, part: Use): void => {
      user.parts.push(part)
      part.users.push(user)
    }
    for (const { definition, recipe, methods } of all) {
      const own = this.uses.get(definition)!
      link(own.method, own.rules)
      for (const [other, reached] of referencesIn(methods, 'rules'))
        link(own.method, this.uses.get(other)![reached])
      link(own.rules, own.decoding)
      for (const stage of ['decoding', 'rules'] as const)
        for (const [other, reached] of referencesIn(recipe, stage))
          link(own[stage], this.uses.get(other)![reached])
    }
    const inexact = new Set(
      [...this.uses.values()].flatMap(Object.values<Use>).filter(({ own }) => own.length > 0),
    )
    for (const use of inexact) {
      use.isExact = false
      for (const user of use.users) inexact.add(user)
    }
  }

  isExact = (definition: Definition): boolean => this.uses.get(definition)!.method.isExact

  /** Every check that a schema leaves to the server. */
  of(definition: Definition): Diagnostic[] {
    return this.gather([this.uses.get(definition)!.method], () => true).gaps
  }

  /** Those of the schemas that a recipe refers to, as far as it runs them. */
  within(recipe: Recipe): Diagnostic[] {
    const uses = [...referencesIn(recipe, 'rules')].map(
      ([definition, stage]) => this.uses.get(definition)![stage],
    )
    return this.gather(uses, () => true).gaps
  }

  /** Those that are not in another exported schema, and the exported schemas that hold the rest. */
  nearest(definition: Definition): { gaps: Diagnostic[]; others: Definition[] } {
    return this.gather([this.uses.get(definition)!.method], (other) => other === definition || !other.owner)
  }

  private gather(
    starts: readonly Use[],
    enters: (definition: Definition) => boolean,
  ): ReturnType<Gaps['nearest']> {
    const reached = new Set(starts)
    const [gaps, others] = [new Map<string, Diagnostic>(), new Set<Definition>()]
    for (const { own, parts } of reached) {
      for (const gap of own) gaps.set(`${gap.place.source.path}\0${gap.place.offset}\0${gap.message}`, gap)
      for (const part of parts.filter(({ isExact }) => !isExact))
        if (enters(part.built.definition)) reached.add(part)
        else others.add(part.built.definition)
    }
    return { gaps: [...gaps.values()], others: [...others] }
  }
}
