import { expect, test } from 'vitest'
import * as v from 'tagpipe'
import { goFile } from 'tagpipe/go'

test('the suite runs on the runtime that was asked for', () => {
  expect(process.versions).toHaveProperty(process.env.RUNTIME!)
})

test("the runtime's own files are files, and its blobs are not", async () => {
  const sent = new FormData()
  sent.append('photo', new File(['a'], 'a.png', { type: 'image/png' }))
  sent.append('none', new File([], ''))
  const Upload = v.form(
    v.object({ photo: v.file().pipe(v.mediaType('image/*')), none: v.optional(v.file()) }),
  )
  const { photo, ...others } = v.decodeOrThrow(Upload)(await new Response(sent).formData())
  expect([photo.name, others, v.is(goFile())(photo)]).toEqual(['a.png', {}, true])
  expect([v.file(), goFile()].map((schema) => v.is(schema)(new Blob(['a'])))).toEqual([false, false])
})
