import type { Shape } from '../../../go/json-shape.js'
import type { GoType } from '../../../go/model.js'
import type { TypeNames } from '../../../go/type-parser.js'
import type { Registrations } from '../registrations.js'
import type { Validators } from '../validators.js'
import type { Type } from '../../types/type.js'
import type { GoFile, TypeParameter } from '../../syntax/tree.js'
import type { Place } from '../../workspace/text.js'
import type { Evaluator } from '../../analysis/evaluator.js'
import type { Checker } from '../../types/checker.js'
import type { Manner } from './definition.js'
import type { Enums } from './enums.js'
import type { FieldContext } from './fields.js'
import type { KeySource } from './key-source.js'
import type { Translator } from '../../translate/index.js'

/** All that the meaning of a type depends on. */
export interface ResolverContext extends FieldContext {
  readonly checker: Checker
  readonly evaluator: Evaluator
  readonly enums: Enums
  /** Without one, no Go code is followed. */
  readonly translator: Translator | undefined
  readonly refusesUnknownKeys: boolean
  readonly registrations: Registrations
  readonly validators: Validators
  readonly manner?: Manner
  /** The types of the --rules file. */
  readonly supplied: TypeNames
  readonly shape: Shape
  /** A type with one of these methods cannot be known from its declaration. */
  readonly opaqueMethods: readonly string[]
  /** How the struct that is exported under a type's name is filled. */
  readonly keySourceOf: (type: Type) => KeySource
}

/** Where a type is written. */
export interface Site {
  readonly file: GoFile
  /** What the type parameters around it stand for. */
  readonly args: ReadonlyMap<TypeParameter, GoType>
  readonly place: Place
  readonly keySource: KeySource
  /** The name for an anonymous struct here. */
  readonly label: string
}
