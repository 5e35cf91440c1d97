// The only script of the sandbox's frame. The user's code runs in a worker, which has no document to navigate and
// can be stopped. Only its first answer is passed on, so it cannot flood the page.
globalThis.onmessage = ({ data: { source, state }, ports: [page] }) => {
  const worker = new globalThis.Worker(URL.createObjectURL(new Blob([source], { type: 'text/javascript' })))
  const finish = (answer) => {
    worker.onmessage = worker.onerror = null
    worker.terminate()
    page.postMessage(answer)
  }
  worker.onmessage = ({ data }) => finish(data)
  worker.onerror = (event) => {
    event.preventDefault()
    finish(event.message ?? 'The sandbox could not start.')
  }
  worker.postMessage(state)
}
