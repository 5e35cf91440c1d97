import { SchemaError } from '../../../core/schema-error.js'

/** What follows the numbers is the mark of a commit between releases, or `+incompatible`. */
const VERSION = /^v?(\d{1,9})\.(\d{1,9})(?:\.(\d{1,9})(-[\w.-]+)?(?:\+\w+)?)?$/

/** The major, minor and patch numbers of a version as go.mod writes it, and whether it is a release. */
export function parseVersion(version: string): { numbers: number[]; isRelease: boolean } {
  const [, major, minor, patch = '0', commit] = (typeof version === 'string' && VERSION.exec(version)) || []
  if (major === undefined) {
    const given = typeof version === 'string' ? JSON.stringify(version) : typeof version
    throw new SchemaError(`a version of the validator is text such as '10.22.1', not ${given}`)
  }
  return { numbers: [major, minor, patch].map(Number), isRelease: commit === undefined }
}

/** Whether a version is older than a release. Go names a commit after the release that it precedes. */
export function isBefore(version: string, release: string): boolean {
  const { numbers, isRelease } = parseVersion(version)
  const order = parseVersion(release).numbers.map((number, i) => numbers[i]! - number)
  return (order.find(Boolean) ?? (isRelease ? 0 : -1)) < 0
}
