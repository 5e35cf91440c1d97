import type { InputOf, TypeOf } from '../core/types.js'
import type { Endpoint } from '../go/endpoint.js'

type Scalar = string | number | bigint | boolean | Date | Uint8Array

type ItemOf<List> = List extends readonly (infer Item)[] ? Item : never

type FieldOf<Struct, Key> = Struct extends unknown ? Struct[Key & keyof Struct] : never

/** An input in which any value may be what it decodes to, such as a Date in place of its text. */
type Mixed<Input, Output> = unknown extends Input
  ? unknown
  : Input extends Scalar
    ? Input | Extract<Output, Scalar>
    : Input extends readonly (infer Item)[]
      ? readonly Mixed<Item, ItemOf<Output>>[]
      : Input extends Blob | { getAll(name: never): unknown } | { forEach(visit: never): unknown }
        ? Input
        : { [Key in keyof Input]: Mixed<Input[Key], FieldOf<Output, Key>> }

type Parts<Input, Output> = {
  [Part in keyof Input]:
    | Mixed<Input[Part], FieldOf<Output, Part>>
    | (Part extends 'body' | 'query' ? FieldOf<Output, Part> : never)
}

/** Any header may come from the client's options instead. */
type WithOptionalHeaders<Request> = 'headers' extends keyof Request
  ? Omit<Request, 'headers'> & { readonly headers?: Partial<Request['headers']> }
  : Request

/** A handler that is not read to its end may take parts that its schema does not know. */
type Unread<E extends Endpoint> = E['exact'] extends true
  ? unknown
  : Omit<
      Partial<Record<'path' | 'query' | 'headers', object> & { body: unknown }>,
      keyof InputOf<E['request']>
    >

/** What a call takes: the input of the endpoint's `request`, in which a value may also be as it is decoded. */
export type RequestOf<E extends Endpoint> = WithOptionalHeaders<
  Parts<InputOf<E['request']>, TypeOf<E['request']>>
> &
  Unread<E>
