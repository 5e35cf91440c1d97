import * as v from 'tagpipe'
import { de } from 'tagpipe/locales/de'
import { en } from 'tagpipe/locales/en'
import { Booking } from './schema.js'

const english = {
  user: 'User name',
  password: 'Password',
  confirm: 'Repeat password',
  arrival: 'Arrival',
  departure: 'Departure',
  holiday: 'Holiday',
  business: 'Business',
  company: 'Company',
  budget: 'Budget',
  name: 'Name',
  age: 'Age',
  terms: 'I accept the terms',
  add: 'Add a guest',
  remove: 'Remove',
  back: 'Back',
  next: 'Next',
  book: 'Book',
}

const german: typeof english = {
  user: 'Benutzername',
  password: 'Passwort',
  confirm: 'Passwort wiederholen',
  arrival: 'Anreise',
  departure: 'Abreise',
  holiday: 'Urlaub',
  business: 'Geschäftsreise',
  company: 'Firma',
  budget: 'Budget',
  name: 'Name',
  age: 'Alter',
  terms: 'Ich akzeptiere die Bedingungen',
  add: 'Gast hinzufügen',
  remove: 'Entfernen',
  back: 'Zurück',
  next: 'Weiter',
  book: 'Buchen',
}

/** The locale words the built-in rules. These are the messages that the schema wrote itself. */
const texts = {
  'is taken': 'ist vergeben',
  'must match the password': 'muss mit dem Passwort übereinstimmen',
  'is needed for a business trip': 'wird für eine Geschäftsreise benötigt',
  'must be accepted': 'müssen akzeptiert werden',
}

export const languages = {
  en: { words: english, schema: Booking.pipe(v.withLocale(en, { labels: english })) },
  de: { words: german, schema: Booking.pipe(v.withLocale(de, { labels: german, texts })) },
}

export type Words = typeof english
