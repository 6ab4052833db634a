import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { mockCloudflare } from '../support/cloudflare.ts'
import { commandIn } from '../support/command.ts'
import { deployableSite } from '../support/deployable.ts'
import { page, writeSite } from '../support/site.ts'

test('a site moves to its domain', async (t) => {
  const cloudflare = await mockCloudflare(t)
  const root = deployableSite({ 'index.html': page('home'), 'about me.md': page('about'), 'logo.svg': '<svg/>' })
  const edgewick = commandIn(root, cloudflare.env)
  // As an earlier init wrote it.
  const toml = readFileSync(join(root, 'wrangler.toml'), 'utf8').replace('workers_dev = true\n', '')
  const routeTo = (route) => writeSite({ 'wrangler.toml': `routes = [${route}]\n${toml}` }, root)

  await t.test('an account with no subdomain is told how to get one', async () => {
    cloudflare.subdomain = undefined
    const { status, stderr } = await edgewick.attempt('deploy')
    cloudflare.subdomain = 'mock'
    assert.equal(status, 1)
    assert.match(stderr, /The account has no workers\.dev subdomain yet/)
  })

  await t.test(
    'a page that fails once it is deployed is an error, and one that is not there yet a warning',
    async () => {
      cloudflare.statusOf = (path) => ({ '/about%20me.html': 500, '/logo.svg': 404 })[path] ?? 200
      const { status, stderr } = await edgewick.attempt('deploy')
      cloudflare.statusOf = () => 200
      assert.equal(status, 1)
      assert.match(stderr, /error: about me\.md: .*workers\.dev\/about%20me\.html answers 500.*\n.*wrangler rollback/)
      assert.match(stderr, /warning: logo\.svg: .*answers 404/)
    },
  )

  await t.test('a name that is taken stays as it is, and the error says why', async () => {
    routeTo('{ pattern = "example.com", custom_domain = true }')
    for (const [holder, explanation] of [
      ['DNS record', /100117.*has a DNS record already.*use a route/s],
      ['shop', /Another Worker has the name/],
    ]) {
      cloudflare.domains.set('example.com', holder)
      const { status, stderr } = await edgewick.attempt('deploy')
      assert.match(stderr, explanation)
      assert.deepEqual([status, cloudflare.domains.get('example.com'), cloudflare.isOnWorkersDev], [1, holder, true])
    }
  })

  await t.test('as the build step of plain wrangler deploy, bundle stops a takeover', async () => {
    const build = commandIn(root, { ...cloudflare.env, WRANGLER_COMMAND: 'deploy' })
    for (const holder of ['DNS record', 'shop']) {
      cloudflare.domains.set('example.com', holder)
      await assert.rejects(build('bundle'), /example\.com has .* would take it over/)
    }
    cloudflare.domains.set('example.com', 'blog')
    await build('bundle')
  })

  await t.test('a route leaves the DNS record alone, and workers.dev on', async () => {
    cloudflare.domains.set('example.com', 'DNS record')
    routeTo('{ pattern = "example.com/*", zone_name = "example.com" }')
    assert.equal((await edgewick('deploy', '--quiet')).output, 'https://example.com/\n')
    assert.deepEqual(cloudflare.routes, [{ pattern: 'example.com/*', zone_name: 'example.com' }])
    assert.ok(cloudflare.isOnWorkersDev)
    assert.match(cloudflare.visits.at(-1), /workers\.dev/, 'the domain may still lead to the old host')
  })
})
