import { describe, expect, it } from 'vitest'
import { folderWith, generated, goFile, tagpipe, typeErrors } from '../cli/harness.js'

const service = (version: string, fields: string, more = '') =>
  folderWith({
    'go.mod': `module example.com/m\n\nrequire github.com/go-playground/validator/v10 ${version} // indirect\n`,
    'a.go': goFile(`type User struct {\n${fields}\n}\n${more}`),
    'a.json': '{"mail":"a@example.com."}',
  })

const MAIL = 'Mail string ~json:"mail" validate:"email"~'

describe('the version in go.mod', () => {
  it('decides what generate writes', async () => {
    const phone = 'Phone string ~json:"phone" validate:"omitempty,e164"~'
    const { exports, text, path } = await generated(service('v10.22.1', `${MAIL}\n${phone}`), '.')
    expect(text).toContain("formats.goEmailAt('10.22.1')")
    expect(exports.User.decode({ mail: 'a@example.com.' })._tag).toBe('Right')
    expect(exports.User.decode({ mail: 'a@b.c', phone: '14155550123' }).left).toMatchObject([{ tag: 'e164' }])
    expect(typeErrors(path)).toEqual([])
  }, 60_000)

  it('decides the verdict of check, unless the flag overrides it', async () => {
    const folder = service('v10.22.1', MAIL)
    expect((await tagpipe(folder, 'check . --type User a.json')).code).toBe(0)
    expect((await tagpipe(folder, 'check . --type User --validator-version 10.26.0 a.json')).code).toBe(1)
  })

  it.each(['generate .', 'check . --type User a.json', 'lint .'])(
    'makes a rule that it lacks an error of %s',
    async (line) => {
      const { code, stdout, stderr } = await tagpipe(
        service('v10.14.0', 'A *int ~validate:"omitnil,min=1"~'),
        line,
      )
      expect(code).not.toBe(0)
      expect(stdout + stderr).toContain(
        'error: validator v10.14.0 has no rule omitnil, and panics; put v10.16.0 or later in go.mod',
      )
    },
  )

  it.each(['mimetype=a/b', 'validateFn', 'exists'])('lacks %s too', async (rule) =>
    expect((await tagpipe(service('v10.20.0', `A string ~validate:"${rule}"~`), 'lint .')).stdout).toContain(
      'has no rule',
    ),
  )

  it('leaves a later name free for the service to register', async () => {
    const setup = 'func init() { v.RegisterValidation("port", isPort) }'
    expect(
      await tagpipe(service('v10.20.0', 'A string ~validate:"port"~', setup), 'lint . --strict'),
    ).toMatchObject({ code: 0, stdout: '' })
  })

  it.each([
    ['v10.9.0', MAIL, /go\.mod:3:9: warning: validator v10\.9\.0 is outside the known range/],
    ['v10.31.0', MAIL, /warning: .* judged as in v10\.30\.6/],
    [
      'v10.22.1',
      'A []struct{ B *int } ~validate:"unique=B"~',
      /a\.go:3:\d+: warning: .* lets several items have a nil B, which is not reproduced/,
    ],
  ])('warns under %s', async (version, field, warning) => {
    const folder = service(version, field)
    expect(await tagpipe(folder, 'generate .')).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(warning),
    })
    expect(await tagpipe(folder, 'lint . --strict')).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(warning),
    })
  })

  it('refuses a flag that is no version', async () =>
    expect(await tagpipe(service('v10.22.1', MAIL), 'lint . --validator-version latest')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(`such as '10.22.1', not "latest"`),
    }))
})
