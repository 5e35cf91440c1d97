import { causeOf } from '../../interop/go-source/workspace/failure.js'
import { type State, withoutVerdict } from './messages.js'
import { CHOICES, reporter } from './report.js'

const reportOn = reporter()

addEventListener('message', async ({ data }: MessageEvent<State>) => {
  postMessage(
    await reportOn(data).catch((error: unknown) =>
      withoutVerdict(`tagpipe itself failed: ${causeOf(error)}`),
    ),
  )
})

postMessage(CHOICES)
