import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import type { AnyStep } from '../../src/define/schema.js'
import type { Schema } from '../../src/index.js'
import { TagError } from './tag-error.js'

const catchTagError = <A>(build: () => A): E.Either<TagError, A> =>
  E.tryCatch(build, (error) => {
    if (error instanceof TagError) return error
    throw error
  })

/** A dialect's `parseTag`, from its `tag` and its `goType`. */
export const tagParser =
  (tag: (text: string) => AnyStep, goType: (text: string) => Schema) =>
  (text: string, typeText?: string): E.Either<TagError, AnyStep> =>
    pipe(
      catchTagError(() => tag(text)),
      E.tap((step) => catchTagError(() => typeText === undefined || step(goType(typeText)))),
    )
