import { SchemaError } from '../../src/core/schema-error.js'
import type { ContextOf, DecodeOptions, InputOf, Schema, TypeOf } from '../../src/core/types.js'
import { defOf } from '../../src/define/schema.js'
import type { FormInput, FormValues } from '../../src/http/form.js'
import { decodeAsync } from '../../src/run/run.js'
import { validateFieldAsync } from '../../src/run/validate-field.js'
import { type Asking, UNASKED } from '../../src/steps/logic/async.js'
import { Answers } from './answers.js'
import { controlAt, errorsOf, type ResolverCall } from './errors.js'
import { unlessUnknownField } from './names.js'

export type { ResolverCall }

/** The values of a form for this schema. `form` takes any names, so there they are those of its output. */
export type ValuesOfForm<S extends Schema> = NonNullable<
  FormInput extends InputOf<S> ? FormValues<TypeOf<S>> : InputOf<S>
>

/** What `useForm` takes as its `resolver`. Beside errors there are no values to read. */
export type FormResolver<Values, Context, Output> = (
  values: Values,
  context: Context | undefined,
  call: ResolverCall,
) => Promise<
  { values: Output; errors: Record<string, never> } | { values: never; errors: Record<never, never> }
>

interface FormState {
  readonly answers: Answers
  /** The `deps` of the field that changed last, which react-hook-form asks about next. */
  deps?: string | undefined
}

/** By the object in which a form keeps its values, since a component may make its resolver anew at each render. */
const forms = /* @__PURE__ */ new WeakMap<object, FormState>()

/** Whether a call is about a change, and not about the whole form. react-hook-form tells that only by its names. */
function isAboutChange(state: FormState, call: ResolverCall): boolean {
  const { names = [] } = call
  const isDeps = state.deps === names.join()
  const deps = names.length === 1 ? controlAt(call, names[0]!)?.deps : undefined
  state.deps = deps && [deps].flat().join()
  return names.length === 1 || isDeps
}

function refuseSubmit(): never {
  throw new SchemaError(
    'tagpipeResolver: a field that has an async step is not registered, so it was not checked: register it',
  )
}

/**
 * A resolver for `useForm`. A change runs the async steps of the changed field alone, and no step is asked twice about
 * one value. The form's `context` is the schema's.
 */
export function tagpipeResolver<S extends Schema>(
  schema: S,
  options: DecodeOptions<ContextOf<S>> = {},
): FormResolver<ValuesOfForm<S>, ContextOf<S>, TypeOf<S>> {
  const [def, decode] = [defOf(schema), decodeAsync<Schema>(schema)]
  const validators = new Map<string, ReturnType<typeof validateFieldAsync> | undefined>()
  const validatorOf = (name: string): ReturnType<typeof validateFieldAsync> | undefined => {
    if (!validators.has(name))
      validators.set(
        name,
        unlessUnknownField(def, name, (keys) => validateFieldAsync<Schema>(schema, keys)),
      )
    return validators.get(name)
  }

  return async (values, context, call) => {
    const state = forms.get(values) ?? forms.set(values, { answers: new Answers() }).get(values)!
    const { answers } = state
    const close = answers.open()
    const errors = call.criteriaMode === 'all' ? 'all' : 'field'
    const asking: DecodeOptions & Asking = {
      ...options,
      context: context ?? options.context,
      errors,
      ask: (question) => answers.ask(question),
    }
    let isComplete = true
    const recalling: Asking = {
      ask: (question) => answers.recall(question) ?? ((isComplete = false), question.unasked),
    }

    const isChange = isAboutChange(state, call) && def.link?.async(def) !== undefined
    if (isChange) await Promise.all(call.names!.map((name) => validatorOf(name)?.(values, asking)()))
    // react-hook-form takes `isValid` from the errors of any call, so they must be those of the whole form.
    const result = await decode(values, { ...asking, ...(isChange && recalling) })()
    close()

    const issues = result._tag === 'Left' ? result.left.filter(({ code }) => code !== UNASKED) : []
    const found = errorsOf(issues, call)
    if (issues.length > 0) return { values: {} as never, errors: found }
    if (isComplete && result._tag === 'Right') return { values: result.right, errors: {} }
    // Only a submit reads the values, and only that of a form with one registered field comes here.
    return Object.defineProperty({ errors: {} }, 'values', { get: refuseSubmit }) as never
  }
}
