import { standardSchemaResolver } from '@hookform/resolvers/standard-schema'
import { useState } from 'react'
import { createRoot } from 'react-dom/client'
import { useForm } from 'react-hook-form'
import { client } from 'tagpipe/client'
// The test generates this from the gin service.
import { renameShelf } from 'generated-api'

const api = client({ baseUrl: '/', headers: { Authorization: 'Bearer a-token' } })

function RenameShelf() {
  const { register, handleSubmit, formState } = useForm({
    resolver: standardSchemaResolver(renameShelf.body),
  })
  const [outcome, setOutcome] = useState('')
  const submit = handleSubmit(async (body) => {
    const result = await api(renameShelf)({ path: { id: 7 }, body })()
    if (result._tag === 'Left') return setOutcome(result.left._tag)
    const { id, title, createdAt } = result.right
    setOutcome(`Shelf ${id} of the year ${createdAt.getUTCFullYear()} is now ${title}`)
  })
  return (
    <form onSubmit={submit}>
      <input {...register('title')} />
      <p role="alert">{formState.errors.title?.message}</p>
      <button>Rename</button>
      <output>{outcome}</output>
    </form>
  )
}

createRoot(document.body.appendChild(document.createElement('main'))).render(<RenameShelf />)
