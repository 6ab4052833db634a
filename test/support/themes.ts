import { hash } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { gzipSync } from 'node:zlib'
import { Header } from 'tar'
import { page, temporaryFolder } from './site.ts'

/** `fetch` refuses this port without opening a socket. */
export const NOWHERE = 'http://127.0.0.1:1'

/** No gem of this machine, an empty cache, and no server. */
export function isolateThemes(server = NOWHERE) {
  const empty = { GEM_PATH: temporaryFolder(), GEM_HOME: '', BUNDLE_PATH: '', EDGEWICK_CACHE_DIR: temporaryFolder() }
  Object.assign(process.env, empty, { EDGEWICK_RUBYGEMS_URL: server, EDGEWICK_GITHUB_URL: server })
}

export function inFolder(folder, files) {
  return Object.fromEntries(Object.entries(files).map(([path, content]) => [`${folder}/${path}`, content]))
}

/** A theme that signs each page with `mark`. */
export const themeFiles = (mark) => ({ '_layouts/default.html': `${mark}: {{ content }}` })

export const themedSite = (config, files = {}) => ({
  '_config.yml': config,
  'index.html': page('home', { layout: 'default' }),
  ...files,
})

/** `{ path: content }`, where the content may also be a tar header's `{ type, linkpath }`. */
export function tar(files) {
  const blocks = Object.entries(files).flatMap(([path, content]) => {
    const isFile = typeof content === 'string' || Buffer.isBuffer(content)
    const [head, body] = [Buffer.alloc(512), Buffer.from(isFile ? content : '')]
    const fields = { path, mode: 0o644, size: body.length, mtime: new Date('2020-02-02T00:00:00Z'), type: 'File' }
    new Header({ ...fields, ...(isFile ? {} : content) }).encode(head)
    return [head, body, Buffer.alloc(-body.length & 511)]
  })
  return Buffer.concat([...blocks, Buffer.alloc(1024)])
}

export function gem(name, version, files, dependencies = {}) {
  const metadata = [
    '--- !ruby/object:Gem::Specification',
    `name: ${name}`,
    `version: !ruby/object:Gem::Version\n  version: ${version}`,
    'authors:\n- First\n- Second',
    'description:',
    'summary: A theme.',
    'dependencies:',
    ...Object.entries(dependencies).map(
      ([dependency, type]) => `- !ruby/object:Gem::Dependency\n  name: ${dependency}\n  type: :${type}`,
    ),
  ]
  return tar({ 'metadata.gz': gzipSync(metadata.join('\n')), 'data.tar.gz': gzipSync(tar(files)) })
}

export const repositoryArchive = (files) => gzipSync(tar(inFolder('name-0123abc', files)))

/** Stands in for both RubyGems and GitHub. A route is a body, a status, `{ location }`, or a list of those to give in turn. */
export async function mockServer(test, routes) {
  const requests = []
  const server = createServer((request, response) => {
    const listed = routes[request.url]
    const route = (Array.isArray(listed) ? listed.shift() : listed) ?? 404
    const etag = `"${hash('sha1', typeof route === 'string' || Buffer.isBuffer(route) ? route : '')}"`
    if (typeof route === 'number') response.writeHead(route, { 'retry-after': '0' }).end()
    else if (route.location) response.writeHead(302, route).end()
    else if (request.headers['if-none-match'] === etag) response.writeHead(304).end()
    else response.writeHead(200, { etag }).end(route)
    requests.push(`${response.statusCode} ${request.url}`)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  test.after(() => server.close().closeAllConnections())
  const url = `http://127.0.0.1:${server.address().port}`
  isolateThemes(url)
  return { url, routes, requests, server }
}
