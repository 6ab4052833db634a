import assert from 'node:assert/strict'
import { hash } from 'node:crypto'
import { test } from 'node:test'
import { gzipSync } from 'node:zlib'
import { ARCHIVE_LIMITS } from '../../content-bundler/source/themes/archive.ts'
import { build, open, page, readFolder } from '../support/site.ts'
import { gem, isolateThemes, mockServer, repositoryArchive, tar, themedSite, themeFiles } from '../support/themes.ts'

const home = async (site) => (await build(site)).files['index.html']
const lock = (version, more = '') => `GEM\n  remote: https://rubygems.org/\n  specs:\n    plain (${version})\n${more}`
const release = (version) => ({ [`/gems/plain-${version}.gem`]: gem('plain', version, themeFiles(version)) })

test('a gem is downloaded at the locked version, once', async (t) => {
  const { requests } = await mockServer(t, { ...release('1.2.0'), ...release('2.0.0') })
  const site = themedSite('theme: plain', { 'Gemfile.lock': lock('1.2.0') })
  assert.equal(await home(site), '1.2.0: home')
  assert.equal(await home(site), '1.2.0: home')
  assert.deepEqual(requests, ['200 /gems/plain-1.2.0.gem'])
})

test('with no lock, the highest release that the Gemfile allows is taken', async (t) => {
  const index = '---\n1.2.0 |checksum:00\n1.10.0 jekyll:>= 3\n1.11.0-java |\n2.0.0 |\n3.0.0.rc1 |\n'
  await mockServer(t, { '/info/plain': index, ...release('1.10.0'), ...release('2.0.0') })
  assert.equal(await home(themedSite('theme: plain')), '2.0.0: home')
  assert.equal(await home(themedSite('theme: plain', { Gemfile: 'gem "plain", "~> 1.2"' })), '1.10.0: home')
  await assert.rejects(open(themedSite('theme: plain', { Gemfile: 'gem "plain", "> 4"' })), /plain > 4 has no such/)
  await assert.rejects(open(themedSite('theme: plian')), /The theme plian is not at http/)
})

test('a prerelease is taken when it is named, in any spelling, or when no release will do', async (t) => {
  const versions = ['1.0.0', '2.0.0.pre.beta.1', '2.0.0.rc1']
  const index = `---\n${versions.map((version) => `${version} |\n`).join('')}`
  for (const [requirement, expected] of [
    ['2.0.0-beta.1', '2.0.0.pre.beta.1'],
    ['= 2.0.rc1', '2.0.0.rc1'],
    ['~> 2.0.0-beta', '2.0.0.rc1'],
    ['> 1.5', '2.0.0.rc1'],
    ['>= 1', '1.0.0'],
  ]) {
    await mockServer(t, { '/info/plain': index, ...release(expected) })
    assert.equal(
      await home(themedSite('theme: plain', { Gemfile: `gem "plain", "${requirement}"` })),
      `${expected}: home`,
    )
  }
})

test('a download is tried again while the server is busy, but not for ever', async (t) => {
  const path = '/me/plain/archive/HEAD.tar.gz'
  const { requests } = await mockServer(t, {
    [path]: [429, 502, repositoryArchive(themeFiles('third'))],
    '/me/down/archive/HEAD.tar.gz': 500,
  })
  assert.equal(await home(themedSite('remote_theme: me/plain')), 'third: home')
  await assert.rejects(open(themedSite('remote_theme: me/down')), /the answer was 500/)
  assert.equal(requests.length, 3 + 4)
})

test("a remote theme's ref is tried as written, and then in lower case", async (t) => {
  const refs = ['master', 'Next', 'HEAD']
  await mockServer(
    t,
    Object.fromEntries(refs.map((ref) => [`/me/plain/archive/${ref}.tar.gz`, repositoryArchive(themeFiles(ref))])),
  )
  for (const [at, written] of ['Master', 'Next', 'head'].entries()) {
    assert.equal(await home(themedSite(`remote_theme: me/plain@${written}`)), `${refs[at]}: home`)
  }
})

test("a downloaded gem's description and dependencies are read", async (t) => {
  const files = { '_layouts/default.html': '{{ theme.version }}|{{ theme.authors }}|{{ theme.description }}' }
  const needs = { jekyll: 'runtime', rake: 'runtime', 'jekyll-coffeescript': 'runtime', 'jekyll-gist': 'development' }
  await mockServer(t, { '/gems/plain-1.0.gem': gem('plain', '1.0', files, needs) })
  const site = themedSite('theme: plain', { 'Gemfile.lock': lock('1.0') })
  assert.equal(await home(site), '1.0|First, Second|A theme.')
  assert.deepEqual((await open(site)).config.plugins, ['jekyll-coffeescript'])
})

test("a gem must match the lock's checksum", async (t) => {
  const { routes } = await mockServer(t, release('1.0.0'))
  const site = (sum) =>
    themedSite('theme: plain', { 'Gemfile.lock': lock('1.0.0', `\nCHECKSUMS\n  plain (1.0.0) sha256=${sum}\n`) })
  await assert.rejects(open(site('abc')), /does not match its checksum/)
  assert.equal(await home(site(hash('sha256', routes['/gems/plain-1.0.0.gem']))), '1.0.0: home')
})

test("a private gem comes from the Gemfile's server, whose password stays out of messages", async (t) => {
  const { url, server } = await mockServer(t, release('1.0.0'))
  delete process.env.EDGEWICK_RUBYGEMS_URL
  const credentials = []
  server.on('request', ({ headers }) => credentials.push(headers.authorization))
  const site = (version) =>
    themedSite('theme: plain', { Gemfile: `source "${url.replace('//', '//me:word@')}"\ngem "plain", "${version}"` })
  assert.equal(await home(site('1.0.0')), '1.0.0: home')
  assert.deepEqual(credentials, [`Basic ${btoa('me:word')}`])
  await assert.rejects(open(site('2.0.0')), { message: `The theme plain 2.0.0 is not at ${url}/gems/plain-2.0.0.gem.` })
})

test('offline, the error says what to do', async () => {
  isolateThemes()
  const file = '_config.yml'
  await assert.rejects(open(themedSite('theme: plain')), { file, message: /cannot be downl/, remedy: /vendor\/cache/ })
  await assert.rejects(open(themedSite('remote_theme: me/plain')), { file, remedy: /once with a network/ })
})

test("a remote theme brings its files and plugins, but not its demo site's pages or configuration", async (t) => {
  const archive = repositoryArchive({
    '_layouts/default.html': '{{ site.theme }} {{ site.title | default: "untitled" }}',
    '_config.yml': 'title: Demo',
    'demo.html': page('demo'),
    'assets/logo.svg': '<svg/>',
    'plain.gemspec': 'Gem::Specification.new do |s|\n  s.add_runtime_dependency "jekyll-coffeescript", "~> 1"\nend',
  })
  const { requests } = await mockServer(t, {
    '/me/plain/archive/v1.0.0.tar.gz': { location: '/moved' },
    '/moved': archive,
  })
  const site = themedSite('remote_theme: Me/Plain@v1.0.0\ntheme: absent\nplugins: [jekyll-remote-theme]')
  const { files, warnings } = await build(site)
  assert.deepEqual(files, { 'assets/logo.svg': '<svg/>', 'index.html': 'plain untitled' })
  assert.deepEqual(warnings, [])
  assert.ok((await open(site)).config.plugins.includes('jekyll-coffeescript'))
  assert.equal(requests.length, 2)
})

test('a branch is checked each time, and its last copy serves while the server is down', async (t) => {
  const path = '/me/plain/archive/HEAD.tar.gz'
  const { routes, requests } = await mockServer(t, { [path]: repositoryArchive(themeFiles('old')) })
  const site = themedSite('remote_theme: https://github.com/me/plain')
  assert.deepEqual([await home(site), await home(site)], ['old: home', 'old: home'])
  assert.deepEqual(requests, [`200 ${path}`, `304 ${path}`])
  routes[path] = repositoryArchive(themeFiles('new'))
  assert.equal(await home(site), 'new: home')
  routes[path] = 503
  const { files, warnings } = await build(site)
  assert.equal(files['index.html'], 'new: home')
  assert.match(warnings.join(), /the answer was 503.*may be out of date/s)
})

test('@latest is the latest release, and a git gem is its locked commit', async (t) => {
  const commit = 'ab'.repeat(20)
  await mockServer(t, {
    '/me/plain/releases/latest': { location: '/me/plain/releases/tag/V2' },
    '/me/plain/releases/tag/V2': 'A page.',
    '/me/plain/archive/V2.tar.gz': repositoryArchive(themeFiles('V2')),
    [`/me/plain/archive/${commit}.tar.gz`]: repositoryArchive(themeFiles('locked')),
  })
  assert.equal(await home(themedSite('remote_theme: me/plain@latest')), 'V2: home')
  const gemfiles = {
    Gemfile: 'gem "plain", github: "me/plain", branch: "main"',
    'Gemfile.lock': `GIT\n  remote: https://github.com/me/plain.git\n  revision: ${commit}\n  specs:\n    plain (1.0)\n`,
  }
  assert.equal(await home(themedSite('theme: plain', gemfiles)), 'locked: home')
})

test('two downloads at once both get a whole theme', async (t) => {
  await mockServer(t, release('1.0.0'))
  const site = themedSite('theme: plain', { 'Gemfile.lock': lock('1.0.0') })
  assert.deepEqual(await Promise.all([home(site), home(site)]), ['1.0.0: home', '1.0.0: home'])
  assert.equal(Object.keys(readFolder(process.env.EDGEWICK_CACHE_DIR)).length, 2)
})

test('a bad archive is refused, and leaves nothing behind', async (t) => {
  const { routes } = await mockServer(t, {})
  const mebibyte = gzipSync(Buffer.alloc(2 ** 20))
  const emptyFile = tar({ 'top/empty': '' }).subarray(0, 512)
  const cases = [
    [gzipSync(tar({ 'top/fine': 'x', 'top/../../out': 'x' })), /leads out of it/],
    [gzipSync(tar({ '/top/out': 'x' })), /leads out of it/],
    [gzipSync(tar({ 'top/..\\..\\out': 'x' })), /leads out of it/],
    [Buffer.concat(Array(ARCHIVE_LIMITS.bytes / 2 ** 20 + 1).fill(mebibyte)), /unpacks to more than 256 MiB/],
    [gzipSync(Buffer.concat(Array(ARCHIVE_LIMITS.entries + 1).fill(emptyFile))), /more than 50000 files/],
    [gzipSync(tar({ 'top/cut': 'x'.repeat(2000) }).subarray(0, 1024)), /is refused/],
    [gzipSync(repositoryArchive(themeFiles('twice'))), /is refused/],
    ['<html>Sign in to this network</html>', /is refused/],
  ]
  for (const [archive, message] of cases) {
    routes['/me/plain/archive/HEAD.tar.gz'] = archive
    await assert.rejects(open(themedSite('remote_theme: me/plain')), message)
    assert.deepEqual(readFolder(process.env.EDGEWICK_CACHE_DIR), {})
  }
})

test('links in an archive are left out', async (t) => {
  const archive = repositoryArchive({
    ...themeFiles('linked'),
    'assets/soft': { type: 'SymbolicLink', linkpath: '../../spec.json' },
    'assets/hard': { type: 'Link', linkpath: 'name-0123abc/_layouts/default.html' },
  })
  await mockServer(t, { '/me/plain/archive/HEAD.tar.gz': archive })
  const { files, warnings } = await build(themedSite('remote_theme: me/plain'))
  assert.deepEqual(files, { 'index.html': 'linked: home' })
  assert.match(warnings.join(), /assets\/soft .* is a link.*assets\/hard .* is a link/s)
})

test('a malformed name is refused before any request', async (t) => {
  const { requests } = await mockServer(t, {})
  for (const name of ['plain', 'me/..', 'me/plain@../../x', 'me/plain?x', 'https://example.invalid/me/plain']) {
    await assert.rejects(open(themedSite(`remote_theme: "${name}"`)), /is not a repository on GitHub/)
  }
  await assert.rejects(open(themedSite('theme: ../plain')), /is not the name of a theme/)
  await assert.rejects(open(themedSite('theme: me/plain')), { remedy: /remote_theme/ })
  assert.deepEqual(requests, [])
})
