import type { ComponentProps } from 'react'
import {
  type FieldPath,
  type RegisterOptions,
  useFieldArray,
  useFormContext,
  useWatch,
} from 'react-hook-form'
import type { Words } from './languages.js'
import type { Values } from './schema.js'

interface InputProps extends ComponentProps<'input'> {
  readonly name: FieldPath<Values>
  readonly label: string
  readonly options?: RegisterOptions<Values>
}

function Input({ name, label, options, ...rest }: InputProps) {
  const { register, getFieldState, formState } = useFormContext<Values>()
  const { error } = getFieldState(name, formState)
  return (
    <p>
      <label>
        {label} <input {...rest} {...register(name, options)} aria-invalid={Boolean(error)} />
      </label>{' '}
      {error && <span role="alert">{error.message}</span>}
    </p>
  )
}

export function Account({ words }: { words: Words }) {
  return (
    <>
      <Input name="account.user" label={words.user} />
      <Input name="account.password" label={words.password} type="password" />
      <Input name="account.confirm" label={words.confirm} type="password" />
    </>
  )
}

export function Stay({ words }: { words: Words }) {
  const purpose = useWatch<Values, 'stay.purpose'>({ name: 'stay.purpose' })
  return (
    <>
      <Input name="stay.arrival" label={words.arrival} type="date" />
      <Input name="stay.departure" label={words.departure} type="date" />
      <Input name="stay.purpose" label={words.holiday} type="radio" value="holiday" />
      <Input name="stay.purpose" label={words.business} type="radio" value="business" />
      {purpose === 'business' && (
        <>
          {/* A hidden field gives up its value, so it can neither block the form nor be sent. */}
          <Input name="stay.company" label={words.company} options={{ shouldUnregister: true }} />
          <Input
            name="stay.budget"
            label={words.budget}
            type="number"
            options={{ valueAsNumber: true, shouldUnregister: true }}
          />
        </>
      )}
    </>
  )
}

export function Guests({ words }: { words: Words }) {
  const { formState } = useFormContext<Values>()
  const { fields, append, remove } = useFieldArray<Values>({ name: 'guests' })
  const error = formState.errors.guests?.root ?? formState.errors.guests
  return (
    <>
      {fields.map(({ id }, i) => (
        <fieldset key={id}>
          <Input name={`guests.${i}.name`} label={words.name} />
          <Input name={`guests.${i}.age`} label={words.age} type="number" options={{ valueAsNumber: true }} />
          <button type="button" onClick={() => remove(i)}>
            {words.remove}
          </button>
        </fieldset>
      ))}
      {error?.message && <p role="alert">{error.message}</p>}
      <button type="button" onClick={() => append({ name: '', age: '' })}>
        {words.add}
      </button>
      <Input name="terms" label={words.terms} type="checkbox" />
    </>
  )
}
