import assert from 'node:assert/strict'
import { appendFileSync, readdirSync, readFileSync, truncateSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { deploy } from '../../content-bundler/commands/deploy/deploy.ts'
import { SiteError } from '../../src/errors.ts'
import { blog, post, postFile, postUrl } from '../support/blog.ts'
import { mockCloudflare } from '../support/cloudflare.ts'
import { commandIn, succeed } from '../support/command.ts'
import { deployableSite } from '../support/deployable.ts'
import { CHECKOUT, page, recordingLog, writeSite } from '../support/site.ts'

const WRANGLER = join(CHECKOUT, 'node_modules/wrangler/bin/wrangler.js')

test('what Cloudflare receives serves the site, and an edit uploads little', async (t) => {
  const cloudflare = await mockCloudflare(t)
  const root = deployableSite({ ...blog(1000), 'env.txt': page('{{ jekyll.environment }}'), 'logo.svg': '<svg/>' })
  const edgewick = commandIn(root, cloudflare.env)

  const { stdout } = await edgewick('deploy')
  assert.equal(stdout.trim().split('\n').at(-1), 'https://blog.mock.workers.dev/')
  const first = await cloudflare.start(t, cloudflare.live)
  assert.match(await first.text('/'), /href="\/posts\/post-999\/"/)
  assert.ok((await first.text(postUrl(500))).includes(`<h1>${post(500).title}</h1>`))
  assert.equal(await first.text('/env.txt'), 'production')
  assert.match(await first.text('/feed.xml'), /post-999/)
  const logo = await first.get('/logo.svg')
  assert.deepEqual([await logo.text(), logo.headers.get('Cache-Status')], ['<svg/>', null], 'Assets serves it')
  const blob = Object.keys(cloudflare.live.manifest).find((path) => path.startsWith('/_edgewick/'))
  for (const path of [blob, '/wrangler.toml', '/package.json', '/wrangler.json', '/worker.js']) {
    assert.equal((await first.get(path)).status, 404, path)
  }

  assert.equal(cloudflare.live.metadata.observability.enabled, true)
  const version = `https://${cloudflare.live.id.slice(0, 8)}-blog.mock.workers.dev`
  for (const path of ['/', postUrl(999), '/logo.svg']) assert.ok(cloudflare.visits.includes(version + path), path)

  const before = cloudflare.files.size
  appendFileSync(join(root, postFile(500)[0]), '\n\nAn afterthought.')
  assert.equal((await edgewick('deploy', '--quiet')).output, 'https://blog.mock.workers.dev/\n')
  const uploaded = cloudflare.files.size - before
  t.diagnostic(`uploaded ${before} files, then ${uploaded}`)
  assert.ok(uploaded > 0 && uploaded <= 10, `${uploaded} files`)
  const second = await cloudflare.start(t, cloudflare.live)
  assert.match(await second.text(postUrl(500)), /An afterthought/)

  await succeed(process.execPath, [WRANGLER, 'rollback', cloudflare.versions[0].id, '--yes'], {
    cwd: root,
    env: cloudflare.env,
  })
  assert.equal(cloudflare.live, cloudflare.versions[0])
})

test('a dry run needs no account and no init, and changes nothing', async (t) => {
  const cloudflare = await mockCloudflare(t)
  const { CLOUDFLARE_API_TOKEN, CLOUDFLARE_ACCOUNT_ID, ...env } = cloudflare.env
  const root = writeSite({ 'index.html': page('home') })
  const edgewick = commandIn(root, env)
  assert.match((await edgewick('deploy', '--dry-run')).stdout, /can be deployed/)
  assert.deepEqual(readdirSync(root), ['index.html'])
  assert.match((await edgewick.attempt('deploy')).stderr, /no wrangler\.toml.*\n.*edgewick init/)
  const withoutLogin = await commandIn(deployableSite({ 'a.txt': '' }), env).attempt('deploy', '--quiet')
  assert.match(withoutLogin.stderr, /Run "npx wrangler login", or set CLOUDFLARE_API_TOKEN/)
  assert.deepEqual(cloudflare.requests, [])
})

test('refuses before it uploads', async (t) => {
  const cloudflare = await mockCloudflare(t)
  Object.assign(process.env, cloudflare.env)
  const refusal = async (files, { toml = '', flags = {}, prepare = () => {} } = {}) => {
    const root = deployableSite({ 'index.html': page('home'), ...files })
    appendFileSync(join(root, 'wrangler.toml'), toml)
    prepare(root)
    const log = recordingLog()
    const terminal = Object.defineProperty({ ...log, flush() {} }, 'errorCount', { get: () => log.errors.length })
    await assert.rejects(deploy({ root, environment: 'production' }, flags, terminal), (error) => {
      log.error(error)
      return error instanceof SiteError
    })
    assert.deepEqual(cloudflare.requests, [])
    return log.errors.join('\n')
  }

  await t.test('a site that Jekyll would refuse, and a file that Cloudflare would', async () => {
    const files = {
      'a.md': page('{% link gone.md %}'),
      '_posts/2020-01-01-b.md': page('', { date: 'never' }),
      'film.mp4': '',
    }
    const said = await refusal(files, { prepare: (root) => truncateSync(join(root, 'film.mp4'), 26 * 1024 * 1024) })
    for (const expected of [
      /a\.md:4: .*gone\.md/,
      /b\.md.*not a date/,
      /film\.mp4: .*26 MiB.*25 MiB/,
      /Nothing was uploaded/,
    ]) {
      assert.match(said, expected)
    }
  })
  await t.test('with --verify, a page that only a render shows to fail', async () => {
    assert.match(
      await refusal({ 'a.md': page('{% include {{ page.x }}.html %}') }, { flags: { verify: true } }),
      /a\.md:4/,
    )
  })
  await t.test('Workers Cache where it would mix content up', async () => {
    const toml = '[cache]\nenabled = true\n'
    const kv = '[[kv_namespaces]]\nbinding = "EDGEWICK"\nid = "1"'
    assert.match(
      await refusal({ '_config.yml': 'edgewick: {domains: [a.example, b.example]}' }, { toml }),
      /lacks the host/,
    )
    assert.match(await refusal({ '_config.yml': 'edgewick: {store: kv}' }, { toml: toml + kv }), /published to KV/)
    assert.match(await refusal({}, { toml: `${toml}cross_version_cache = true` }), /cross_version_cache/)
  })
  await t.test('settings that are wrong', async () => {
    assert.match(await refusal({ '_config.yml': 'edgewick: {store: r2}' }), /no store called "r2"/)
    assert.match(await refusal({ '_config.yml': 'edgewick: {store: kv}' }), /kv namespace create blog/)
    assert.match(await refusal({}, { toml: '[oops' }), /wrangler\.toml:\d+: /)
    assert.match(
      await refusal({ 'wrangler.jsonc': '{ /* mine */ "name": "api", "main": "api.ts" }' }),
      /"api" runs api\.ts/,
    )
  })
})

test('passes on Workers Cache, a custom domain and an environment', async (t) => {
  const cloudflare = await mockCloudflare(t)
  const root = deployableSite({ '_config.yml': 'baseurl: /notes', 'index.html': page('home') })
  const toml = readFileSync(join(root, 'wrangler.toml'), 'utf8')
  const environment = '[env.staging]\nroutes = [{ pattern = "example.com", custom_domain = true }]'
  writeSite({ 'wrangler.toml': `${toml}\n[cache]\nenabled = true\n${environment}` }, root)
  const { stdout } = await commandIn(root, { ...cloudflare.env, CLOUDFLARE_ENV: 'staging' })('deploy')
  assert.match(stdout, /set "url: https:\/\/example\.com" in _config\.yml.*\nhttps:\/\/example\.com\/notes\/\n$/s)
  assert.ok(cloudflare.requests.includes('PUT /workers/scripts/blog-staging'))
  assert.deepEqual(cloudflare.live.metadata.cache_options, { enabled: true })
  const { headers } = await (await cloudflare.start(t, cloudflare.live)).get('/notes/')
  assert.equal(headers.get('Cloudflare-CDN-Cache-Control'), 'max-age=31536000, must-revalidate')
  assert.equal(headers.get('Cache-Control'), 'public, max-age=0, must-revalidate')
})
