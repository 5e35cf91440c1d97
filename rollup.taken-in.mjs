import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/

/** The name of the installed package that a file belongs to. */
export const packageOfFile = (file) => PACKAGE_FOLDER.exec(file)?.[1].replace('\\', '/')

function licenceIn(folder) {
  const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry))
  if (!file) throw new Error(`${name} has no licence file, so the build may not take it in`)
  return `${name} ${version}\n\n${readFileSync(join(folder, file), 'utf8').trim()}\n`
}

/** Copies what we use of these packages into the build, with their licences. Every other package stays an import. */
export const takingIn = (packages) => ({
  name: 'take-in',
  resolveId(source) {
    if (!/^[@a-z]/.test(source)) return null
    const isTaken = packages.some((name) => `${source}/`.startsWith(`${name}/`))
    return isTaken ? fileURLToPath(import.meta.resolve(source)) : { id: source, external: true }
  },
  generateBundle({ format }) {
    const folders = new Set([...this.getModuleIds()].flatMap((id) => PACKAGE_FOLDER.exec(id)?.[0] ?? []))
    const source = [...folders].sort().map(licenceIn).join('\n---\n\n')
    this.emitFile({ type: 'asset', fileName: `vendor/LICENSES.${format}.txt`, source })
  },
})
