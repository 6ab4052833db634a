// These install from the npm registry, or from npm's cache where that has the packages.
import assert from 'node:assert/strict'
import { chmodSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import { after, test } from 'node:test'
import { pathToFileURL } from 'node:url'
import { parse as parseYaml } from 'yaml'
import { isRecentNode } from '../../bin/newer-node.js'
import { mockCloudflare } from '../support/cloudflare.ts'
import { asUser, copyOfCheckout, gitIn, linkPackages, run, startWithNpx, succeed } from '../support/command.ts'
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
    '.gitignore': '*.tgz\npackage-lock.json\n',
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
  gitIn(cwd)('init')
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

/** What GitHub's runner has: Node 24, npm 12 and `gh`, which knows one pull request that was closed with a conflict. */
async function runnerEnvironment() {
  const tools = writeSite({
    'package.json': '{}',
    gh: '#!/bin/sh\ncase "$*" in *is:unmerged*) echo conflicted ;; *--head=*) echo 0 ;; esac\n',
  })
  chmodSync(join(tools, 'gh'), 0o755)
  await succeed('npm', ['install', 'npm@12'], { cwd: tools, env })
  const PATH = [tools, join(tools, 'node_modules/.bin'), dirname(process.execPath), env.PATH].join(delimiter)
  return { ...env, PATH, CI: 'true', GITHUB_OUTPUT: join(tools, 'output') }
}

test('from a packed tarball', async (t) => {
  const checkout = copyOfCheckout()
  linkPackages(checkout)
  await succeed('npm', ['pack'], { cwd: checkout, env })
  const tarball = join(
    checkout,
    readdirSync(checkout).find((name) => name.endsWith('.tgz')),
  )
  const cwd = await siteWith(tarball)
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

  await t.test("a clone elsewhere runs the workflow's commands, with npm 12", async (t) => {
    const git = gitIn(cwd)
    rmSync(join(cwd, 'broken.md'))
    git('add', '.')
    git('commit', '--message', 'Add Edgewick')
    await npx('edgewick', 'init', '--no-install')
    assert.equal(git('status', '--porcelain'), '', 'a second init changes nothing')
    const clone = join(temporaryFolder(), 'runner/work/blog')
    git('clone', '.', clone)
    rmSync(tarball)

    const runner = await runnerEnvironment()
    const shell = (script, variables) =>
      succeed('bash', ['-ec', script], { cwd: clone, env: { ...runner, ...variables } })
    assert.match((await shell('npm --version')).stdout, /^12\./)
    const { jobs } = parseYaml(readFileSync(join(clone, '.github/workflows/edgewick.yml'), 'utf8'))
    const done = new Set()
    const runJob = async (name, variables) => {
      // The jobs share one folder here, so one install does for all.
      for (const { run } of jobs[name].steps)
        if (run && !done.has(run)) await shell(run, variables).then(() => done.add(run))
    }

    await runJob('preview', { GITHUB_HEAD_REF: 'conflicted' })
    assert.equal(readFileSync(runner.GITHUB_OUTPUT, 'utf8'), 'url=https://conflicted-blog.mock.workers.dev/\n')
    cloudflare.previews.set('merged', { id: 'merged', name: 'merged' })
    await runJob('remove-preview', { BRANCH: 'merged' })
    assert.deepEqual([...cloudflare.previews.keys()], ['conflicted'])
    await runJob('deploy')
    assert.deepEqual([cloudflare.previews.size, cloudflare.versions.length], [0, 2])
    const live = await cloudflare.start(t, cloudflare.live)
    assert.match(await live.text('/'), /HELLO<\/em> production/)
    assert.equal(await live.text('/ruby.html'), 'abab')
    const [archive] = readdirSync(join(clone, '.edgewick-package'))
    assert.equal((await live.get(`/.edgewick-package/${archive}`)).status, 404)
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

test('from a git URL, edgewick dev serves, and init puts an archive in place of the URL', async (t) => {
  const repository = copyOfCheckout()
  const git = gitIn(repository)
  git('init')
  git('add', '.')
  git('commit', '--message', 'All')
  const cwd = await siteWith(`git+${pathToFileURL(repository)}`)
  await assertDevServes(t, cwd)

  writeSite({ '.edgewick-package/edgewick-0.0.1-01234567.tgz': 'An earlier version.' }, cwd)
  await succeed('npx', ['--no-install', 'edgewick', 'init', '--no-install'], { cwd, env })
  const archives = readdirSync(join(cwd, '.edgewick-package')).map((name) => `file:.edgewick-package/${name}`)
  assert.deepEqual(archives, [JSON.parse(readFileSync(join(cwd, 'package.json'), 'utf8')).devDependencies.edgewick])
})
