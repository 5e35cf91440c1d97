/** An integer of any Go type: a number wherever that is exact and a bigint beyond, so that `===` and `<` are right. */
export type Int = number | bigint

/** A Go slice. Nil is `null`. */
export type Slice<T> = readonly T[] | null | undefined

/** A Go map, with its keys as text. Nil is `null`. */
export type GoMap<V> = Readonly<Record<string, V>> | null | undefined

/** What a Go map can be keyed by. */
export type MapKey = string | Int | boolean
