// These install from the npm registry, or from npm's cache where that has the packages.
import assert from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { after, test } from 'node:test'
import { pathToFileURL } from 'node:url'
import { isRecentNode } from '../../bin/newer-node.js'
import { mockCloudflare } from '../support/cloudflare.ts'
import { asUser, copyOfCheckout, linkPackages, run, startWithNpx, succeed } from '../support/command.ts'
import { CHECKOUT, page, temporaryFolder, writeSite } from '../support/site.ts'

const cloudflare = await mockCloudflare({ after })
const env = asUser(cloudflare.env)
const isOldNode = !isRecentNode((await run('node', ['--version'], { env })).stdout)

const PLUGIN = `import { definePlugin } from 'edgewick'
export default definePlugin((plugin) => { plugin.liquidFilter('shout', (input) => String(input).toUpperCase()) })`

/** A site far from the checkout. It starts with our lockfile's packages, so that no new release can change the test. */
async function siteWith(source) {
  const lock = JSON.parse(readFileSync(join(CHECKOUT, 'package-lock.json'), 'utf8'))
  const files = {
    'package.json': '{ "private": true }',
    'package-lock.json': JSON.stringify({ lockfileVersion: 3, packages: { ...lock.packages, '': {} } }),
    '_config.yml': 'plugins: [jekyll-feed]',
    '_plugins/shout.ts': PLUGIN,
    '_plugins/twice.rb': 'Liquid::Template.register_filter(Module.new { def twice(text) = text * 2 })',
    'ruby.html': page('{{ "ab" | twice }}'),
    '_posts/2019-01-01-old.md': page(''),
    'index.md': page('*{{ "hello" | shout }}* {{ jekyll.environment }}\n\n```js\nlet a\n```'),
    'style.scss': page('a { b { color: red } }'),
  }
  const cwd = writeSite(files, join(temporaryFolder(), 'blog'))
  await succeed('npm', ['install', '--save-dev', source], { cwd, env })
  return cwd
}

async function assertDevServes(t, cwd) {
  const server = await startWithNpx(t, ['edgewick', 'dev'], { cwd, env })
  assert.match(await server.text('/'), /<em>HELLO<\/em> development.*<span class="kd">let/s)
  assert.match(await server.text('/style.css'), /a b/)
  assert.equal(await server.text('/ruby.html'), 'abab')
  assert.equal(server.output().match(/too old/g)?.length ?? 0, isOldNode ? 1 : 0)
}

test('from a packed tarball', async (t) => {
  const checkout = copyOfCheckout()
  linkPackages(checkout)
  await succeed('npm', ['pack'], { cwd: checkout, env })
  const cwd = await siteWith(
    join(
      checkout,
      readdirSync(checkout).find((name) => name.endsWith('.tgz')),
    ),
  )
  const npx = (...args) => succeed('npx', ['--no-install', ...args], { cwd, env })

  await t.test('the package has built code and types, and no source or tests', () => {
    const files = readdirSync(join(cwd, 'node_modules/edgewick'), { recursive: true })
    assert.ok(files.includes(join('dist/src/api/index.js')) && files.includes(join('dist/src/api/index.d.ts')))
    assert.deepEqual(
      files.filter((file) => /^test|(?<!\.d)\.ts$/.test(file) && !file.startsWith(join('examples/plugins/'))),
      [],
    )
    assert.ok(files.includes(join('examples/plugins/figure/_plugins/figure.ts')))
  })

  await t.test('edgewick dev serves', (t) => assertDevServes(t, cwd))

  await t.test('after init, plain wrangler deploys, and refuses a broken site', async (t) => {
    await npx('edgewick', 'init')
    await npx('wrangler', 'deploy')
    const live = await cloudflare.start(t, cloudflare.live)
    assert.match(await live.text('/'), /HELLO<\/em> production/)
    for (const path of ['/wrangler.toml', '/package.json', '/package-lock.json'])
      assert.equal((await live.get(path)).status, 404)

    writeSite({ 'broken.md': page('{% link gone.md %}') }, cwd)
    await assert.rejects(npx('wrangler', 'deploy'), /broken\.md:4/)
    assert.equal(cloudflare.versions.length, 1)
  })

  await t.test('after init, plain wrangler dev serves and picks up edits', async (t) => {
    const server = await startWithNpx(t, ['wrangler', 'dev', '--inspector-port', '0'], { cwd, env })
    await server.shows('/', /HELLO<\/em> development/)
    writeSite({ '_posts/2020-01-01-first.md': page('A first post.') }, cwd)
    await server.shows('/2020/01/01/first.html', /A first post/)
    writeSite({ 'index.md': page('Edited.') }, cwd)
    await server.shows('/', /Edited/)
  })

  await t.test('edgewick and edgewick/testing resolve, with types', async () => {
    const use = `import { definePlugin } from 'edgewick'
      import * as testing from 'edgewick/testing'
      // @ts-expect-error: this is an error only if the types are there.
      definePlugin((plugin) => plugin.noSuchMethod())
      // @ts-expect-error
      export const missing = testing.noSuchExport
      console.log(Object.keys(testing).join())`
    writeSite({ '_use.mts': use }, cwd)
    assert.equal((await npx('node', '_use.mts')).stdout.trim(), Object.keys(await import('edgewick/testing')).join())
    const tsc = join(CHECKOUT, 'node_modules/typescript/bin/tsc')
    await succeed(
      process.execPath,
      [tsc, '--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', '_use.mts'],
      { cwd },
    )
  })
})

test('from a git URL, edgewick dev serves', async (t) => {
  const repository = copyOfCheckout()
  const git = (...args) =>
    succeed(
      'git',
      ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false', ...args],
      { cwd: repository },
    )
  await git('init')
  await git('add', '.')
  await git('commit', '--message', 'All')
  await assertDevServes(t, await siteWith(`git+${pathToFileURL(repository)}`))
})
