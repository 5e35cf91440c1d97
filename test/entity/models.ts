import { entity, from, graph, sensitive, timestamps, to, unique } from 'tagpipe/entity'
import * as v from 'tagpipe'

// The examples of ent's documentation, as one graph.

const name = v.string()

export const User = entity('User', {
  mixins: [timestamps()],
  fields: {
    name,
    email: v.optional(v.string().pipe(v.toLowerCase(), v.email(), unique())),
    password: v.optional(v.string().pipe(v.min(8), sensitive())),
    active: v.boolean().pipe(v.withDefault(true)),
  },
  edges: {
    pets: to('Pet'),
    card: to('Card', { unique: true }),
    groups: from('Group', { ref: 'users' }),
    following: to('User'),
    followers: from('User', { ref: 'following' }),
    friends: to('User'),
    spouse: to('User', { unique: true }),
  },
})

export const Pet = entity('Pet', {
  fields: { name },
  edges: { owner: from('User', { ref: 'pets', unique: true }) },
})

export const Card = entity('Card', {
  fields: { number: v.string() },
  edges: { owner: from('User', { ref: 'card', unique: true, required: true }) },
})

export const Group = entity('Group', { fields: { name }, edges: { users: to('User') } })

export const City = entity('City', { fields: { name }, edges: { streets: to('Street') } })

export const Street = entity('Street', {
  fields: { name },
  edges: { city: from('City', { ref: 'streets', unique: true }) },
  indexes: [{ fields: ['name'], edges: ['city'], unique: true }],
})

export const examples = graph(User, Pet, Card, Group, City, Street)
