import assert from 'node:assert/strict'
import { appendFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { makeBundle } from '../../content-bundler/bundler.ts'
import { unusedKeys } from '../../content-bundler/commands/deploy/kv/prune.ts'
import { PUBLICATIONS_KEPT, publish, rollBack } from '../../content-bundler/commands/deploy/kv/publish.ts'
import { layOutAssets } from '../../content-bundler/emit/worker/asset-layout.ts'
import { buildWorkerScript } from '../../content-bundler/emit/worker/script/worker-script.ts'
import { writeBundle } from '../../content-bundler/emit/worker/write-bundle.ts'
import { KvStore } from '../../src/bundle/kv-store.ts'
import { mockCloudflare } from '../support/cloudflare.ts'
import { commandIn } from '../support/command.ts'
import { deployableSite, settingsOf, startColdWorker, WITH_CLOCK } from '../support/deployable.ts'
import { open, page, recordingLog, temporaryFolder, writeSite } from '../support/site.ts'
import { eventually, startWorker } from '../support/worker.ts'

const POINTER = 'pointer/blog'
const IN_TWO_HOURS = Date.now() + 2 * 3_600_000
const script = await buildWorkerScript('kv', [])

/** Each response names the version of every part that went into it. */
const siteAt = (version) => ({
  '_layouts/default.html': `{% comment %}${'x'.repeat(5000)}{% endcomment %}layout-${version} {{ content }}`,
  '_data/name.yml': `data-${version}`,
  '_posts/2020-01-01-post.html': page(`post-${version}`),
  'index.html': page(`page-${version} {{ site.data.name }} {{ site.posts[0].content }}`, { layout: 'default' }),
  'file.txt': `file-${version}`,
  'same.txt': 'same',
})
const answersAt = (version) => [
  `200 layout-${version} page-${version} data-${version} post-${version}`,
  `200 file-${version}`,
]

async function contentAt(version, fingerprint = 'plugins') {
  const bundle = await makeBundle(await open(siteAt(version)), 'store')
  const layout = layOutAssets(bundle, { allPrivate: true })
  return { bundle, layout, release: bundle.release, blobs: layout.blobs, fingerprint }
}

/** An account in memory. `history` has its state after each single change, which is where a publish could be cut off. */
function account({ kv = new Map(), live } = {}) {
  const state = { kv: new Map(kv), live }
  const history = []
  const note = (change) => history.push({ change, kv: new Map(state.kv), live: state.live })
  const namespace = {
    keys: async () => [...state.kv.keys()],
    get: async (keys) => keys.map((key) => state.kv.get(key)?.toString()),
    async put(entries) {
      for (const { key, read } of entries) {
        state.kv.set(key, read())
        note(key)
      }
    },
  }
  const target = { workerName: 'blog', namespace, liveVersion: async () => state.live }
  const deployWorker = async ({ bundle, layout }, workerId) => {
    const folder = temporaryFolder()
    await writeBundle(bundle, folder, { script, layout, settings: { workerName: 'blog', workerId } })
    state.live = folder
    note('Worker')
    return { version: folder }
  }
  return Object.assign(state, {
    history,
    target,
    publish: (content) =>
      publish(content, { ...target, deployWorker: (id) => deployWorker(content, id) }, recordingLog()),
    async prune(now) {
      for (const key of await unusedKeys(namespace, now)) state.kv.delete(key)
    },
  })
}

/** Makes a Worker's KV hold just `kv`. */
async function kvOf({ miniflare }) {
  const namespace = await miniflare.getKVNamespace('EDGEWICK')
  let shown = new Map()
  return async (kv) => {
    for (const key of shown.keys()) if (!kv.has(key)) await namespace.delete(key)
    for (const [key, bytes] of kv) if (shown.get(key) !== bytes) await namespace.put(key, new Uint8Array(bytes).buffer)
    shown = new Map(kv)
  }
}

/** Gives what a reader gets in some state of an account. */
function readerIn(t) {
  const workers = new Map()
  return async ({ live, kv }) => {
    if (!workers.has(live)) {
      const worker = await startColdWorker(t, live, { kvNamespaces: ['EDGEWICK'] })
      workers.set(live, { ...worker, show: await kvOf(worker) })
    }
    const { show, probe } = workers.get(live)
    await show(kv)
    return [await probe('/'), await probe('/file.txt')]
  }
}

const without = (kv, isLate) => new Map([...kv].filter(([key]) => !isLate(key)))

test('publishing to KV', async (t) => {
  const read = readerIn(t)
  const [one, two, three] = [await contentAt(1), await contentAt(2), await contentAt(3)]
  const base = account()
  await base.publish(one)
  const first = { kv: new Map(base.kv), live: base.live }
  await base.publish(two)

  await t.test('writes only new blobs, deploys no Worker, and moves the pointer last', async () => {
    const cloud = account(base)
    await cloud.publish(three)
    const [inventory, ...changes] = cloud.history.map(({ change }) => change)
    const fresh = [...three.blobs.keys()].map((name) => `blob/${name}`).filter((key) => !base.kv.has(key))
    assert.ok(fresh.length > 3 && fresh.length < three.blobs.size)
    assert.match(inventory, /^inventory\//)
    assert.deepEqual(changes, [...fresh, POINTER])
  })

  for (const [kind, content, turningPoint] of [
    ['content', three, POINTER],
    ['plugins', { ...three, fingerprint: 'other plugins' }, 'Worker'],
  ]) {
    await t.test(
      `new ${kind}, cut off at each step, leave one whole bundle live, and a second try finishes`,
      async () => {
        const cloud = account(base)
        await cloud.publish(content)
        const turn = cloud.history.findIndex(({ change }) => change === turningPoint)
        for (const [step, state] of cloud.history.entries()) {
          assert.deepEqual(await read(state), answersAt(step < turn ? 2 : 3), `after ${state.change}`)
        }
        const resumed = account(cloud.history[2])
        await resumed.publish(content)
        assert.equal(resumed.history.length, cloud.history.length - 2)
        assert.deepEqual(await read(resumed), answersAt(3))
      },
    )
  }

  await t.test('while blobs are late, each response is of one whole bundle', async () => {
    const [cloud, { live }] = [account(base), base]
    await cloud.publish(three)
    const fresh = [...cloud.kv.keys()].filter((key) => key.startsWith('blob/') && !base.kv.has(key))
    const pages = new Set()
    for (const late of fresh) {
      const answers = await read({ live, kv: without(cloud.kv, (key) => key === late) })
      for (const [at, answer] of answers.entries())
        assert.ok([answersAt(2)[at], answersAt(3)[at]].includes(answer), answer)
      pages.add(answers[0])
    }
    assert.equal(pages.size, 2)
    assert.deepEqual(await read({ live, kv: without(cloud.kv, (key) => fresh.includes(key)) }), answersAt(2))
    assert.deepEqual(await read({ live, kv: without(cloud.kv, (key) => key !== POINTER) }), answersAt(1))
  })

  await t.test('a new Worker serves its bundle even before KV shows anything', async () => {
    assert.deepEqual(await read({ live: first.live, kv: new Map() }), answersAt(1))
    assert.deepEqual(await read({ live: first.live, kv: without(first.kv, (key) => key !== POINTER) }), answersAt(1))
  })

  await t.test('a Worker that something else replaced is deployed again', async () => {
    const cloud = account({ kv: base.kv, live: 'from plain wrangler deploy' })
    await cloud.publish(three)
    assert.ok(cloud.history.some(({ change }) => change === 'Worker'))
  })

  await t.test('rolls back as far as the live Worker goes', async () => {
    const cloud = account(base)
    await cloud.publish(three)
    for (const version of [2, 1]) {
      await rollBack(cloud.target)
      assert.deepEqual(await read(cloud), answersAt(version))
    }
    await assert.rejects(rollBack(cloud.target), { remedy: /wrangler rollback/ })
  })

  await t.test('a clean-up keeps what any pointer or running publish needs, and what is not ours', async () => {
    const cloud = account(base)
    cloud.kv.set('blob/mine', Buffer.from('')).set('pointer/other', first.kv.get(POINTER))
    const has = ({ blobs }) => [...blobs.keys()].every((name) => cloud.kv.has(`blob/${name}`))
    for (let count = 1; count < PUBLICATIONS_KEPT; count++) await cloud.publish(three)
    await cloud.prune(IN_TWO_HOURS)
    assert.deepEqual([one, two, three].map(has), [true, true, true])
    await cloud.publish(three)
    await cloud.prune(Date.now())
    assert.ok(has(two), 'written too lately to be sure')
    await cloud.prune(IN_TWO_HOURS)
    assert.deepEqual([one, two, three].map(has), [true, false, true])
    assert.ok(cloud.kv.has('blob/mine'))
    assert.deepEqual(await read(cloud), answersAt(3))

    const stale = account({ kv: without(cloud.kv, (key) => key.startsWith('inventory/')) })
    await assert.rejects(stale.prune(IN_TWO_HOURS), { remedy: /Try again/ })
  })

  await t.test('a revert during a clean-up loses nothing', async () => {
    const cloud = account(base)
    for (let count = 0; count < PUBLICATIONS_KEPT; count++) await cloud.publish(three)
    for (const [key, bytes] of cloud.kv) {
      const aged = () => Buffer.from(JSON.stringify({ ...JSON.parse(bytes), written: '2020-01-01T00:00:00Z' }))
      if (key.startsWith('inventory/')) cloud.kv.set(key, aged())
    }
    const listed = await unusedKeys(cloud.target.namespace)
    await cloud.publish(two)
    for (const key of listed) cloud.kv.delete(key)
    assert.deepEqual(await read(cloud), answersAt(2))
  })

  await t.test('a Worker that falls back on an older release says so', async () => {
    const worker = await startWorker(t, base.live, { kvNamespaces: ['EDGEWICK'] })
    await (await kvOf(worker))(without(base.kv, (key) => key.startsWith('blob/')))
    assert.equal(await worker.text('/file.txt'), 'file-1')
    await eventually(() => /no blob .* earlier release/s.test(worker.logs.join()))
  })

  await t.test('while KV throws, a new isolate serves the cached pages of the newest release', async () => {
    const main = `
      import start from './engine-${settingsOf(base.live).engine}.js'
      const spent = { get: () => Promise.reject(new Error('KV get() limit exceeded for the day.')) }
      export default {
        fetch: (request, bindings) =>
          start(${JSON.stringify(settingsOf(base.live))})
            .fetch(request, request.headers.has('X-Spent') ? { ...bindings, EDGEWICK: spent } : bindings),
      }`
    const worker = await startWorker(t, base.live, { main, kvNamespaces: ['EDGEWICK'] })
    await (await kvOf(worker))(base.kv)
    await worker.text('/')
    const ask = async (path) => {
      const response = await worker.get(path, { headers: { 'X-Spent': '1' } })
      return `${response.status} ${await response.text()}`
    }
    assert.equal(await ask('/'), answersAt(2)[0])
    assert.match(await ask('/file.txt'), /^500/, 'what is not cached fails, and is not taken from an older release')
  })

  await t.test('a pointer of an unknown format is refused, and left alone', async () => {
    const cloud = account(base)
    cloud.kv.set(POINTER, Buffer.from('{"format":2}'))
    for (const work of [() => cloud.publish(three), () => cloud.prune(), () => rollBack(cloud.target)]) {
      await assert.rejects(work, { message: /format 2/, remedy: /Upgrade Edgewick/ })
    }
    assert.deepEqual(cloud.history, [])
    assert.match((await read(cloud))[0], /^500/)
  })

  await t.test('a warm Worker follows the pointer after a few seconds', async () => {
    const worker = await startWorker(t, base.live, { main: WITH_CLOCK, kvNamespaces: ['EDGEWICK'] })
    const show = await kvOf(worker)
    const fileAt = async (second) =>
      (await worker.get('/file.txt', { headers: { 'X-Now': `2030-01-01T00:00:${second}Z` } })).text()
    await show(first.kv)
    assert.equal(await fileAt('00'), 'file-1')
    await show(base.kv)
    assert.deepEqual([await fileAt('01'), await fileAt('06')], ['file-1', 'file-2'])
  })
})

test('KV may keep a blob for long, but not its absence', async () => {
  // As in a data centre that asked for one of them before it was written.
  const value = (key, { cacheTtl = 60 }) =>
    key === 'blob/late' && cacheTtl > 60 ? null : `${key} ${cacheTtl > 86_400}`
  const get = async (keys, options) =>
    Array.isArray(keys) ? new Map(keys.map((key) => [key, value(key, options)])) : value(keys, options)
  const store = new KvStore({ get })
  const expected = ['blob/old true', 'blob/late false']
  assert.deepEqual(await store.read(['old', 'late']), expected)
  assert.deepEqual([await store.stream('old'), await store.stream('late')], expected)
})

test('deploy, rollback and prune, through wrangler', async (t) => {
  const cloudflare = await mockCloudflare(t)
  const image = Buffer.from([0xff, 0x00, 0xfe, 0x80])
  const root = deployableSite({ ...siteAt(1), '_config.yml': 'edgewick: {store: kv}' })
  appendFileSync(join(root, 'wrangler.toml'), '[[kv_namespaces]]\nbinding = "EDGEWICK"\nid = "abc"')
  const edgewick = commandIn(root, cloudflare.env)
  const live = () => cloudflare.start(t, cloudflare.live)

  await edgewick('deploy')
  writeSite({ ...siteAt(2), 'new.png': image }, root)
  assert.match((await edgewick('deploy')).stdout, /Worker is unchanged.*https:\/\/blog\.mock\.workers\.dev\/\n$/s)
  assert.deepEqual(
    [cloudflare.versions.length, cloudflare.kvWrites.length, cloudflare.kvWrites.at(-1)],
    [1, 4, [POINTER]],
  )
  const published = await live()
  assert.equal(`200 ${await published.text('/')}`, answersAt(2)[0])
  assert.deepEqual(Buffer.from(await (await published.get('/new.png')).arrayBuffer()), image)

  await edgewick('rollback')
  cloudflare.kv.set(`blob/${'0'.repeat(24)}`, Buffer.from('left over'))
  assert.match((await edgewick('prune')).stdout, /Deleted 1 /)
  assert.equal(await (await live()).text('/file.txt'), 'file-1')

  writeSite({ '_config.yml': 'edgewick: {store: kv}\nplugins: [jekyll-feed]' }, root)
  await edgewick('deploy')
  assert.equal(cloudflare.versions.length, 2)
  assert.match(await (await live()).text('/feed.xml'), /post-2/)

  await t.test('the pointer stays where it is while a bulk write fails in part, or Cloudflare is busy', async () => {
    writeSite(siteAt(3), root)
    const pointer = cloudflare.kv.get(POINTER)
    cloudflare.failsKey = (key) => key.startsWith('blob/')
    assert.match((await edgewick.attempt('deploy')).stderr, /KV did not change \d+ keys, such as blob/)
    cloudflare.isLimited = (request) => request.startsWith('PUT')
    assert.match((await edgewick.attempt('deploy')).stderr, /with 429.*again in a few minutes/s)
    assert.equal(cloudflare.kv.get(POINTER), pointer)
  })

  await t.test("failures that pass are tried again, with wrangler's login and its only account", async () => {
    const { CLOUDFLARE_API_TOKEN, CLOUDFLARE_ACCOUNT_ID, ...env } = cloudflare.env
    const login = 'oauth_token = "dummy"\nrefresh_token = "dummy"\nexpiration_time = "2999-01-01T00:00:00Z"\n'
    env.HOME = env.XDG_CONFIG_HOME = writeSite({ '.wrangler/config/default.toml': login })
    const seen = new Set()
    const isFirstTime = (thing) => !seen.has(thing) && Boolean(seen.add(thing))
    Object.assign(cloudflare, { failsKey: isFirstTime, isLimited: isFirstTime })
    await commandIn(root, env)('deploy')
    assert.equal(`200 ${await (await live()).text('/')}`, answersAt(3)[0])
  })
})
