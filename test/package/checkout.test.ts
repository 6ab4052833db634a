import assert from 'node:assert/strict'
import { appendFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { isRecentNode } from '../../bin/newer-node.js'
import { mockCloudflare } from '../support/cloudflare.ts'
import { asUser, copyOfCheckout, LAUNCHER, linkPackages, run, startWithNpx } from '../support/command.ts'
import { page, writeSite } from '../support/site.ts'

test('in a checkout, the package gives the source, with all its exports', async () => {
  assert.deepEqual({ ...(await import('edgewick')) }, { ...(await import('../../src/api/index.ts')) })
  assert.deepEqual(
    { ...(await import('edgewick/testing')) },
    { ...(await import('../../content-bundler/testing/index.ts')) },
  )
})

test('the launcher knows which Node is too old', () => {
  const versions = ['v18.20.0', 'v20.20.2', 'v22.18.0', 'v22.19.0', 'v23.11.0', 'v24.0.0', 'v26.1.0']
  assert.deepEqual(versions.filter(isRecentNode), ['v22.19.0', 'v24.0.0', 'v26.1.0'])
})

test("the launcher works on the machine's own Node, and passes on the exit status", async () => {
  const env = asUser(process.env)
  const isOld = !isRecentNode((await run('node', ['--version'], { env })).stdout)
  const { status, stderr } = await run('node', [LAUNCHER, 'build', '/no/such/site'], { env })
  assert.equal(status, 1)
  assert.match(stderr, isOld ? /^Node [\d.]+ is too old[^\n]*\nerror: The folder/ : /^error: The folder/)
})

test('plain wrangler dev serves the example site, and picks up edits', async (t) => {
  const checkout = copyOfCheckout()
  linkPackages(checkout)
  const env = asUser((await mockCloudflare(t)).env)
  const server = await startWithNpx(t, ['wrangler', 'dev', '--inspector-port', '0'], { cwd: checkout, env })
  await server.shows('/', /Field Notes/)
  appendFileSync(join(checkout, 'examples/site/about.md'), '\nAn edit.\n')
  writeSite({ 'new.html': page('{{ jekyll.environment }}'), 'new.txt': 'A new file.' }, join(checkout, 'examples/site'))
  await server.shows('/about/', /An edit/)
  await server.shows('/new/', /^development$/)
  await server.shows('/new.txt', /A new file/)
})
