import { type SyntheticEvent, useEffect, useState } from 'react'
import { createRoot } from 'react-dom/client'
import { FormProvider, useForm } from 'react-hook-form'
import { refreshDependents, tagpipeResolver } from 'tagpipe/react-hook-form'
import { languages } from './languages.js'
import { Booking, type Server, type Values } from './schema.js'
import { Account, Guests, Stay } from './steps.js'

const server: Server = {
  isFree: async (user) => (await fetch(`/free?user=${encodeURIComponent(user)}`)).json(),
}

const defaultValues: Values = {
  account: { user: '', password: '', confirm: '' },
  stay: { arrival: '', departure: '', purpose: '' },
  guests: [{ name: '', age: '' }],
  terms: false,
}

const PARTS: (keyof Values)[] = ['account', 'stay', 'guests', 'terms']

function App() {
  const [language, setLanguage] = useState<keyof typeof languages>('en')
  const [step, setStep] = useState(0)
  const [booking, setBooking] = useState<Booking>()
  const { words, schema } = languages[language]

  const form = useForm({
    resolver: tagpipeResolver(schema),
    context: server,
    defaultValues,
    mode: 'onChange',
  })
  useEffect(() => refreshDependents(form, Booking), [form])

  // Words the errors on show again in the new language.
  useEffect(() => {
    void form.trigger(PARTS.filter((part) => form.getFieldState(part).invalid))
  }, [form, language])

  async function advance(event: SyntheticEvent) {
    event.preventDefault()
    if (step === 2) await form.handleSubmit(setBooking)()
    else if (await form.trigger(step === 0 ? 'account' : 'stay')) setStep(step + 1)
  }

  if (booking) return <output>{JSON.stringify(booking)}</output>
  return (
    <FormProvider {...form}>
      <button onClick={() => setLanguage(language === 'en' ? 'de' : 'en')}>
        {language === 'en' ? 'Deutsch' : 'English'}
      </button>
      <form onSubmit={advance} noValidate>
        {/* The steps stay mounted, so that their conditional fields keep their values. */}
        {[Account, Stay, Guests].map((Step, i) => (
          <section key={i} hidden={i !== step}>
            <Step words={words} />
          </section>
        ))}
        <button type="button" disabled={step === 0} onClick={() => setStep(step - 1)}>
          {words.back}
        </button>
        <button>{step === 2 ? words.book : words.next}</button>
      </form>
    </FormProvider>
  )
}

createRoot(document.body.appendChild(document.createElement('main'))).render(<App />)
