import assert from 'node:assert/strict'
import { appendFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { previewName } from '../../content-bundler/commands/deploy/preview-name.ts'
import { asPreview, STAND_IN_URL } from '../../src/worker/preview.ts'
import { mockCloudflare } from '../support/cloudflare.ts'
import { commandIn, succeed } from '../support/command.ts'
import { deployableSite } from '../support/deployable.ts'
import { page, writeSite } from '../support/site.ts'

const PASSWORD = 'sé:same $HOME'
const login = (password) => ({
  headers: { Authorization: `Basic ${Buffer.from(`me:${password}`).toString('base64')}` },
})

test('two previews and production, side by side', async (t) => {
  const cloudflare = await mockCloudflare(t)
  const root = deployableSite({
    '_config.yml':
      'url: https://example.com\nplugins: [jekyll-feed]\nedgewick: {store: kv, prerender: [ahead.html], domains: [shop.example]}',
    'index.html': page('{{ site.data.branch }} {{ site.posts | map: "slug" | join }}'),
    'links.html': page('{{ "/a" | absolute_url }} {{ site.url | url_encode }}'),
    'cart.html': page('cart', { domain: 'shop.example' }),
    'ahead.html': page('{{ site.url }}'),
    '_posts/2020-01-01-old.md': page('old'),
    '_posts/2999-01-01-future.md': page('future'),
    '_drafts/draft.md': page('draft'),
  })
  appendFileSync(join(root, 'wrangler.toml'), '[[kv_namespaces]]\nbinding = "EDGEWICK"\nid = "abc"')
  const publish = async (branch, variables, ...args) => {
    writeSite({ '_data/branch.yml': branch, 'branch.txt': branch }, root)
    return (await commandIn(root, { ...cloudflare.env, ...variables })(...args, '--quiet')).stdout.trim()
  }
  const previewAt = (url) =>
    cloudflare.start(t, [...cloudflare.previews.values()].find(({ urls }) => `${urls[0]}/` === url).latest)

  await publish('main', {}, 'deploy')
  const productionKv = new Map(cloudflare.kv)
  await succeed('git', ['init', '--quiet', '--initial-branch=redesign'], { cwd: root })
  const openUrl = await publish('open', {}, 'preview')
  const awkward = { GITHUB_HEAD_REF: '-Fix/"Café"; $(x) `y` #1' }
  const guardedUrl = await publish(
    'guarded',
    { ...awkward, EDGEWICK_PREVIEW_PASSWORD: PASSWORD },
    'preview',
    '--drafts',
    '--future',
  )
  assert.equal(openUrl, 'https://redesign-blog.mock.workers.dev/')
  assert.match(guardedUrl, /^https:\/\/fix-cafe-x-y-1-\w{8}-blog\./)
  const [production, open, guarded] = await Promise.all([
    cloudflare.start(t, cloudflare.live),
    previewAt(openUrl),
    previewAt(guardedUrl),
  ])

  await t.test('each has its own content', async () => {
    assert.deepEqual([await production.text('/'), await production.text('/branch.txt')], ['main old', 'main'])
    assert.deepEqual([await open.text(openUrl), await open.text(`${openUrl}branch.txt`)], ['open old', 'open'])
    assert.equal(await guarded.text(guardedUrl, login(PASSWORD)), 'guarded future draft old')
    assert.deepEqual([cloudflare.versions.length, cloudflare.kv], [1, productionKv])
    for (const { latest } of cloudflare.previews.values()) {
      assert.ok(!Object.values(latest.metadata.env).some(({ type }) => type === 'kv_namespace'))
      assert.deepEqual(latest.metadata.cache, { enabled: false })
    }
  })

  await t.test('a preview links to the host that was asked', async () => {
    for (const host of ['redesign-blog.mock.workers.dev', 'redesign.example.org', 'redesign.example.org']) {
      assert.equal(await open.text(`https://${host}/links`), `https://${host}/a https%3A%2F%2F${host}`)
      assert.equal(await open.text(`https://${host}/ahead`), `https://${host}`)
    }
    assert.equal(await open.text(`${openUrl}shop.example/cart`), 'cart')
    assert.doesNotMatch(await open.text(`${openUrl}feed.xml`), /example\.com|\.invalid/)
    assert.equal(await production.text('/ahead'), 'https://example.com')
  })

  await t.test('a preview says noindex in every response', async () => {
    const { headers } = await open.get('/')
    const requests = [
      ['/'],
      ['/branch.txt'],
      ['/nowhere'],
      ['/', { method: 'POST' }],
      ['/', { method: 'HEAD' }],
      ['/', { headers: { 'If-None-Match': headers.get('ETag') } }],
    ]
    for (const request of requests) assert.equal((await open.get(...request)).headers.get('X-Robots-Tag'), 'noindex')
    assert.equal((await production.get('/')).headers.get('X-Robots-Tag'), null)
  })

  await t.test('the password guards pages, cached or not, and static files', async () => {
    const wrong = [
      {},
      login(''),
      login('sé'),
      { headers: { Authorization: 'Basic %' } },
      { headers: { Authorization: 'Basic A' } },
    ]
    for (const path of ['', 'branch.txt', 'nowhere']) {
      const allowed = await guarded.get(guardedUrl + path, login(PASSWORD))
      assert.equal(allowed.status, path === 'nowhere' ? 404 : 200)
      assert.match(allowed.headers.get('Cache-Control'), /^(?:private|no-store)/)
      for (const init of wrong) {
        const { status, headers } = await guarded.get(guardedUrl + path, init)
        assert.deepEqual([status, headers.get('X-Robots-Tag')], [401, 'noindex'])
        assert.match(headers.get('WWW-Authenticate'), /^Basic /)
      }
    }
  })

  await t.test('the password is a secret, and outlasts an upload without it', async () => {
    await publish('again', awkward, 'preview')
    const { latest } = [...cloudflare.previews.values()].at(-1)
    assert.equal(latest.metadata.env.EDGEWICK_PREVIEW_PASSWORD.type, 'secret_text')
    assert.ok(!latest.modules.some(({ text }) => text.includes('same $HOME')))
  })

  await t.test('--delete removes one, and can be repeated', async () => {
    const edgewick = commandIn(root, { ...cloudflare.env, ...awkward })
    assert.match((await edgewick('preview', '--delete')).stdout, /Removed/)
    assert.match((await edgewick('preview', '--delete')).stdout, /has no preview/)
    assert.deepEqual([...cloudflare.previews.keys()], ['redesign'])
  })
})

test('every branch gets a name of its own that fits into a host', () => {
  const long = 'x'.repeat(200)
  const branches = [
    'a-b',
    'a/b',
    'a_b',
    'A-B',
    'a--b',
    'a-b-',
    '1',
    '2',
    '日本',
    '中文',
    '--help',
    `${long}1`,
    `${long}2`,
  ]
  for (const worker of ['blog', 'w'.repeat(52)]) {
    const names = branches.map((branch) => previewName(branch, worker))
    assert.equal(new Set(names).size, branches.length)
    for (const name of names) assert.match(`${name}-${worker}`, /^(?=.{1,63}$)[a-z](?:-?[a-z\d])*$/)
  }
  assert.throws(() => previewName('a/b', 'w'.repeat(53)), /leaves no room/)
})

test("a preview's host is put in wherever a body is cut into chunks", async () => {
  const bytes = Buffer.from(`é😀 ${STAND_IN_URL}/a ${STAND_IN_URL}😀`)
  for (let cut = 0; cut <= bytes.length; cut++) {
    const body = ReadableStream.from([bytes.subarray(0, cut), bytes.subarray(cut)])
    const site = { fetch: () => new Response(body, { status: 301, headers: { Location: `${STAND_IN_URL}/b` } }) }
    const response = await asPreview(site).fetch(new Request('http://localhost:8787/'), {})
    assert.equal(await response.text(), 'é😀 http://localhost:8787/a http://localhost:8787😀')
    assert.equal(response.headers.get('Location'), 'http://localhost:8787/b')
  }
})
