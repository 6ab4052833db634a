import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { convertV4MiniflareOptions, Miniflare } from 'miniflare'
import { temporaryFolder, writeSite } from './site.ts'
import { OFFLINE } from './worker.ts'

const SUBDOMAIN = 'mock'
const ACCOUNT = '0'.repeat(32)
/** Small, so that a small site's keys take several pages. */
const KEYS_PER_PAGE = 5
const jwtOf = (claims) => ['{}', JSON.stringify(claims), ''].map((part) => btoa(part)).join('.')
const claimsOf = (jwt) => JSON.parse(atob(jwt.split('.')[1]))

function refusal(status, code, message) {
  return Object.assign(new Error(message), { status, code })
}

/**
 * As much of Cloudflare's API as wrangler needs to deploy one Worker, on loopback. It keeps what it receives.
 * `env` points wrangler at it.
 */
export async function mockCloudflare(test) {
  const mock = {
    /** "METHOD /path", without the account. */
    requests: [],
    /** The content of assets, by hash. */
    files: new Map(),
    /** Each has `{ id, metadata, modules, manifest }`, as do a preview's deployments. */
    versions: [],
    live: undefined,
    previews: new Map(),
    kv: new Map(),
    /** The keys of each bulk write. */
    kvWrites: [],
    /** Whether a bulk request fails for this key. */
    failsKey: () => false,
    /** Whether this request is answered with 429. */
    isLimited: () => false,
    /** The account's workers.dev subdomain, and whether the Worker answers there. */
    subdomain: SUBDOMAIN,
    isOnWorkersDev: true,
    /** What each host name leads to: 'DNS record', or a Worker's name. */
    domains: new Map(),
    routes: [],
    /** The addresses at which the deployed site was asked, and its status for a path. */
    visits: [],
    statusOf: () => 200,
  }
  const manifests = []

  const upload = async (request) => {
    const form = await request.formData()
    const metadata = JSON.parse(form.get('metadata'))
    const parts = [...form.values()].filter((part) => part.type?.includes('javascript'))
    const modules = await Promise.all(parts.map(async (part) => ({ name: part.name, text: await part.text() })))
    const manifest = manifests[claimsOf(metadata.assets.jwt).session]
    for (const { hash } of Object.values(manifest)) if (!mock.files.has(hash)) throw refusal(400, 1, 'Missing asset')
    return { id: randomUUID(), metadata, modules, manifest }
  }
  const addVersion = async (request) => {
    mock.versions.push(await upload(request))
    return mock.versions.at(-1)
  }
  const existing = (result) => {
    if (!mock.live) throw refusal(404, 10007, 'This Worker does not exist on your account.')
    return result()
  }
  const preview = (name) => {
    const found = [...mock.previews.values()].find((one) => one.name === name || one.id === name)
    if (!found) throw refusal(404, 10025, 'Preview not found')
    return found
  }
  const describe = ({ id, name, urls }) => ({ id, name, slug: name, urls })
  const versionInfo = ({ id }) => ({
    id,
    metadata: { created_on: new Date().toISOString(), source: 'wrangler' },
    annotations: {},
    resources: { bindings: [], script: {}, script_runtime: {} },
  })

  const routes = {
    'GET /client/v4/accounts': () => [{ id: ACCOUNT, name: 'Mock' }],
    'GET /workers/subdomain': () => {
      if (!mock.subdomain) throw refusal(404, 10007, 'This account has no workers.dev subdomain.')
      return { subdomain: mock.subdomain }
    },
    'GET /workers/services/:': () =>
      existing(() => ({ default_environment: { script: { tag: 'tag', tags: [], last_deployed_from: 'wrangler' } } })),
    'GET /workers/workers/:': (_, name) => ({
      subdomain: { enabled: true, previews_enabled: true, url: `https://${name}.${SUBDOMAIN}.workers.dev` },
    }),
    'POST /workers/scripts/:/domains/changeset': async (request) => {
      const conflicting = (await request.json()).filter(({ hostname }) => mock.domains.get(hostname) === 'DNS record')
      return { added: [], removed: [], updated: [], conflicting }
    },
    'GET /workers/domains': () =>
      [...mock.domains].flatMap(([hostname, service]) => (service === 'DNS record' ? [] : { hostname, service })),
    'PUT /workers/scripts/:/domains/records': async (request, worker) => {
      const { origins, override_existing_origin } = await request.json()
      for (const { hostname } of origins) {
        const holder = mock.domains.get(hostname) ?? worker
        if (holder === 'DNS record') throw refusal(409, 100117, `Hostname '${hostname}' already has DNS records.`)
        if (holder !== worker && !override_existing_origin)
          throw refusal(409, 100116, `Hostname '${hostname}' is in use.`)
      }
      for (const { hostname } of origins) mock.domains.set(hostname, worker)
      return []
    },
    'PUT /workers/scripts/:/routes': async (request) => (mock.routes = await request.json()),
    'GET /workers/scripts/:/settings': () => existing(() => ({ bindings: mock.live.metadata.bindings })),
    'GET /workers/scripts/:/secrets': () => [],
    'GET /workers/scripts/:/subdomain': () =>
      existing(() => ({ enabled: mock.isOnWorkersDev, previews_enabled: true })),
    'POST /workers/scripts/:/subdomain': async (request) => {
      const settings = await request.json()
      mock.isOnWorkersDev = settings.enabled
      return settings
    },
    'PATCH /workers/scripts/:/script-settings': () => ({}),
    'POST /workers/scripts/:/assets-upload-session': async (request) => {
      const { manifest } = await request.json()
      const missing = [...new Set(Object.values(manifest).map(({ hash }) => hash))].filter(
        (one) => !mock.files.has(one),
      )
      const jwt = jwtOf({ session: manifests.push(manifest) - 1, exp: Date.now() / 1000 + 3600 })
      return { jwt, buckets: missing.length > 0 ? [missing] : [] }
    },
    'POST /workers/assets/upload': async (request) => {
      for (const [hash, file] of await request.formData())
        mock.files.set(hash, Buffer.from(await file.text(), 'base64'))
      return { jwt: request.headers.get('Authorization').replace('Bearer ', '') }
    },
    'PUT /workers/scripts/:': async (request) => {
      mock.live = await addVersion(request)
      return { id: 'script', deployment_id: mock.live.id.replaceAll('-', ''), startup_time_ms: 1 }
    },
    'POST /workers/scripts/:/versions': async (request) => versionInfo(await addVersion(request)),
    'GET /workers/scripts/:/versions/:': (_, __, id) => versionInfo({ id }),
    'GET /workers/scripts/:/deployments': () =>
      existing(() => ({ deployments: [{ id: 'one', versions: [{ version_id: mock.live.id, percentage: 100 }] }] })),
    'POST /workers/scripts/:/deployments': async (request) => {
      const [{ version_id }] = (await request.json()).versions
      mock.live = mock.versions.find(({ id }) => id === version_id)
      return { id: randomUUID() }
    },

    'GET /workers/workers/:/previews/:': (_, __, name) => describe(preview(name)),
    'PATCH /workers/workers/:/previews/:': (_, __, name) => describe(preview(name)),
    'DELETE /workers/workers/:/previews/:': (_, __, name) => mock.previews.delete(preview(name).name),
    'POST /workers/workers/:/previews': async (request, worker) => {
      const { name } = await request.json()
      if (!/^[a-z][a-z\d-]{0,61}[a-z\d]$/.test(`${name}-${worker}`)) throw refusal(400, 2, 'Not a DNS label')
      mock.previews.set(name, { id: randomUUID(), name, urls: [`https://${name}-${worker}.${SUBDOMAIN}.workers.dev`] })
      return describe(preview(name))
    },
    'GET /workers/workers/:/previews/:/deployments/latest': (_, __, name) => preview(name).latest.metadata,
    'POST /workers/workers/:/previews/:/deployments': async (request, _, name) => {
      const [deployment, before] = [await upload(request), preview(name).latest]
      const { env = {} } = deployment.metadata
      for (const key of Object.keys(env)) if (env[key].type === 'inherit') env[key] = before.metadata.env[key]
      preview(name).latest = deployment
      return { id: deployment.id, urls: [] }
    },

    'GET /storage/kv/namespaces/:/keys': ({ query }) => {
      const [keys, start] = [[...mock.kv.keys()], Number(query.get('cursor'))]
      const end = start + KEYS_PER_PAGE
      const names = keys.slice(start, end).map((name) => ({ name }))
      return Object.assign(names, { info: { cursor: end < keys.length ? String(end) : '' } })
    },
    'POST /storage/kv/namespaces/:/bulk/get': async (request) => {
      const { keys } = await request.json()
      return { values: Object.fromEntries(keys.map((key) => [key, mock.kv.get(key)?.toString() ?? null])) }
    },
    'PUT /storage/kv/namespaces/:/bulk': async (request) => {
      const entries = await request.json()
      const unsuccessful_keys = entries.map(({ key }) => key).filter(mock.failsKey)
      const written = entries.filter(({ key }) => !unsuccessful_keys.includes(key))
      for (const { key, value, base64 } of written) mock.kv.set(key, Buffer.from(value, base64 ? 'base64' : 'utf8'))
      mock.kvWrites.push(entries.map(({ key }) => key))
      return { successful_key_count: written.length, unsuccessful_keys }
    },
    'DELETE /storage/kv/namespaces/:/bulk': async (request) => (await request.json()).map((key) => mock.kv.delete(key)),
  }

  const answer = async (incoming) => {
    const { method, url, headers } = incoming
    const asked = `${method} ${url.replace(/^\/client\/v4\/accounts\/\w+|\?.*/g, '')}`
    mock.requests.push(asked)
    const body = await buffer(incoming)
    if (mock.isLimited(asked)) throw refusal(429, 971, 'Too many requests')
    const request = Object.assign(new Response(body, { headers }), { query: new URLSearchParams(url.split('?')[1]) })
    for (const [pattern, respond] of Object.entries(routes)) {
      const match = new RegExp(`^${pattern.replaceAll(':', '([^/]+)')}$`).exec(asked)
      if (match) return respond(request, ...match.slice(1).map(decodeURIComponent))
    }
    throw refusal(404, 7003, `The mock has no ${asked}`)
  }
  const server = createServer(async (incoming, outgoing) => {
    const siteHost = incoming.headers['x-forwarded-host']
    if (siteHost) {
      mock.visits.push(`https://${siteHost}${incoming.url}`)
      return outgoing.writeHead(mock.statusOf(incoming.url)).end()
    }
    outgoing.setHeader('Content-Type', 'application/json')
    try {
      const result = await answer(incoming)
      outgoing.end(JSON.stringify({ success: true, errors: [], messages: [], result, result_info: result?.info }))
    } catch ({ status = 400, code = 3, message }) {
      if (status === 429) outgoing.setHeader('Retry-After', '0')
      outgoing.writeHead(status).end(JSON.stringify({ success: false, errors: [{ code, message }], result: null }))
    }
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  test.after(() => server.close())

  const env = {
    ...withoutAccount(),
    CLOUDFLARE_API_BASE_URL: `http://127.0.0.1:${server.address().port}/client/v4`,
    CLOUDFLARE_API_TOKEN: 'dummy',
    CLOUDFLARE_ACCOUNT_ID: ACCOUNT,
  }
  return Object.assign(mock, { env, start: (context, version) => startUploaded(context, version, mock) })
}

/** An environment in which wrangler finds no login of the developer's, and no CI's branch. */
function withoutAccount() {
  const kept = Object.entries(process.env).filter(
    ([name]) => !/^(?:CLOUDFLARE_|CF_|GITHUB_|CI|WORKERS_CI|JEKYLL_|NODE_TEST)/.test(name),
  )
  return { ...Object.fromEntries(kept), ...OFFLINE, XDG_CONFIG_HOME: temporaryFolder() }
}

/** Runs in workerd exactly what was uploaded: the script, its assets, their settings, its secrets and KV's content. */
async function startUploaded(test, { metadata, modules, manifest }, { files, kv }) {
  const assets = writeSite(
    Object.fromEntries(Object.entries(manifest).map(([path, { hash }]) => [path, files.get(hash)])),
  )
  const bindings = metadata.bindings ?? Object.entries(metadata.env ?? {}).map(([name, rest]) => ({ name, ...rest }))
  const ofType = (type) => bindings.filter((binding) => binding.type === type)
  const { run_worker_first, html_handling, not_found_handling } = metadata.assets.config
  const miniflare = new Miniflare(
    convertV4MiniflareOptions({
      cf: false,
      compatibilityDate: metadata.compatibility_date,
      modulesRoot: assets,
      modules: modules.map(({ name, text }) => ({ type: 'ESModule', path: join(assets, name), contents: text })),
      bindings: Object.fromEntries(ofType('secret_text').map(({ name, text }) => [name, text])),
      kvNamespaces: ofType('kv_namespace').map(({ name }) => name),
      assets: {
        directory: assets,
        binding: ofType('assets')[0]?.name,
        run_worker_first,
        routerConfig: { has_user_worker: true },
        assetConfig: { html_handling, not_found_handling },
      },
    }),
  )
  test.after(() => miniflare.dispose())
  for (const { name } of ofType('kv_namespace')) {
    const namespace = await miniflare.getKVNamespace(name)
    for (const [key, bytes] of kv) await namespace.put(key, new Uint8Array(bytes).buffer)
  }
  const get = (url, init) =>
    miniflare.dispatchFetch(new URL(url, 'https://example.com'), { redirect: 'manual', ...init })
  return { get, text: async (url, init) => (await get(url, init)).text() }
}
