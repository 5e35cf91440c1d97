// Bundles the app and serves it, with the one endpoint that it asks. Needs `npm run build`.
import { createServer } from 'node:http'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'

const PAGE =
  '<!doctype html><meta charset="utf-8"><title>Booking</title><script type="module" src="/app.js"></script>'

export async function serve(port) {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL('app.tsx', import.meta.url))],
    bundle: true,
    format: 'esm',
    write: false,
    // The repository's own tsconfig.json would lead `tagpipe` to the source.
    tsconfigRaw: { compilerOptions: { jsx: 'react-jsx' } },
  })
  const server = createServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://localhost')
    const send = (type, body) => response.writeHead(200, { 'content-type': type }).end(body)
    if (pathname === '/free') send('application/json', JSON.stringify(searchParams.get('user') !== 'admin'))
    else if (pathname === '/app.js') send('text/javascript', outputFiles[0].text)
    else send('text/html', PAGE)
  })
  await new Promise((listening) => server.listen(port, '127.0.0.1', listening))
  return { server, url: `http://127.0.0.1:${server.address().port}/` }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log((await serve(0)).url)
