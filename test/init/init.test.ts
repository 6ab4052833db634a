import assert from 'node:assert/strict'
import { join } from 'node:path'
import { test } from 'node:test'
import { parse as parseToml } from 'smol-toml'
import { parse as parseYaml } from 'yaml'
import { assertAssetsAreGuarded } from '../../content-bundler/commands/deploy/wrangler-config.ts'
import { warnOfUnwatched } from '../../content-bundler/commands/init/content.ts'
import { init } from '../../content-bundler/commands/init/init.ts'
import { gitIn } from '../support/command.ts'
import { build, page, readFolder, recordingLog, temporaryFolder, writeSite } from '../support/site.ts'

const WORKFLOW = '.github/workflows/edgewick.yml'

function initialized(root) {
  const log = recordingLog()
  init(root, { install: false }, log)
  return { files: readFolder(root), ...log }
}

test('adds to a site, publishes none of it, and has nothing to add a second time', async () => {
  const site = { '_config.yml': 'include: [.github, .gitignore]', 'index.html': page('home'), 'say "hi".md': 'hi' }
  const root = writeSite(site, join(temporaryFolder(), 'Me.github.io'))
  const before = await build(root)
  const { files } = initialized(root)
  assert.deepEqual(
    Object.keys(files).filter((path) => files[path] !== site[path]),
    [WORKFLOW, '.gitignore', 'package.json', 'wrangler.toml'],
  )
  assert.deepEqual((await build(root)).files, before.files)
  assert.deepEqual(initialized(root).files, files)

  const settings = parseToml(files['wrangler.toml'])
  assert.equal(settings.name, 'me-github-io')
  assert.deepEqual(settings.build.watch_dir, Object.keys(site))
  const log = recordingLog()
  warnOfUnwatched(root, log)
  warnOfUnwatched(writeSite({ '_posts/a.md': '' }, root), log)
  assert.match(log.warnings.join(), /^wrangler.toml: .* edits to _posts\.\n[^\n]*$/)
  const guard = (assets) => () =>
    assertAssetsAreGuarded({ file: 'wrangler.toml', settings: { assets: { ...settings.assets, ...assets } } })
  assert.doesNotThrow(guard({}))
  for (const run_worker_first of [undefined, false, ['/api/*'], ['/_edgewick/*', '!/*']])
    assert.throws(guard({ run_worker_first }), /would be public/)
  assert.throws(guard({ html_handling: 'auto-trailing-slash' }), /html_handling/)
})

test('overwrites nothing', () => {
  const own = { scripts: { dev: 'gulp' }, dependencies: { wrangler: '4.200.0' } }
  const site = {
    'index.html': '',
    'wrangler.jsonc': '{}',
    [WORKFLOW]: 'mine',
    '.gitignore': '/node_modules/\r\n_site',
    'package.json': JSON.stringify(own, null, '\t'),
  }
  const { files, warnings } = initialized(writeSite(site))
  assert.deepEqual([files['wrangler.toml'], files['wrangler.jsonc'], files[WORKFLOW]], [undefined, '{}', 'mine'])
  assert.match(warnings.join(), /wrangler\.jsonc: This file is kept/)
  assert.equal(files['.gitignore'], '/node_modules/\r\n_site\r\n.edgewick\r\n.wrangler\r\n.dev.vars\r\n')
  const { scripts, dependencies, devDependencies } = JSON.parse(files['package.json'])
  assert.deepEqual([scripts.dev, scripts.deploy, dependencies], ['gulp', 'edgewick deploy', own.dependencies])
  assert.deepEqual(Object.keys(devDependencies), ['edgewick', 'node'])
  assert.match(files['package.json'], /^\t"scripts"/m)
})

test('changes nothing where package.json cannot be read', () => {
  const root = writeSite({ 'package.json': '{ oops' })
  assert.throws(() => initialized(root), { file: 'package.json' })
  assert.deepEqual(readFolder(root), { 'package.json': '{ oops' })
})

test('starts a new site in an empty folder, or one with only the package', async () => {
  for (const root of [
    join(temporaryFolder(), 'new'),
    writeSite({ 'package.json': '{}', 'node_modules/a.js': '', 'edgewick-1.0.0.tgz': '' }),
  ]) {
    assert.ok(parseYaml(initialized(root).files['_config.yml']).exclude.includes('wrangler.toml'))
    const { files, errors } = await build(root)
    assert.deepEqual(errors, [])
    assert.match(files['index.html'], /<html/)
    assert.equal(files['edgewick-1.0.0.tgz'], undefined)
  }
})

test('keeps what the workflow needs out of the reach of .gitignore', () => {
  const archive = '.edgewick-package/edgewick-0.1.0-01234567.tgz'
  const root = writeSite({
    'index.html': '',
    '.gitignore': '*.tgz\n.*\npackage-lock.json\n',
    'package-lock.json': '{}',
    'package.json': JSON.stringify({ devDependencies: { edgewick: `file:${archive}` } }),
    [archive]: '',
  })
  const git = gitIn(root)
  git('init')
  initialized(root)
  git('add', '.')
  const tracked = git('ls-files').split('\n')
  for (const path of [archive, WORKFLOW, 'package-lock.json']) assert.ok(tracked.includes(path), path)
  const before = readFolder(root)
  assert.deepEqual(initialized(root).files, before)
})

test("answers pnpm's question about each install script, unless the site has", () => {
  const settings = '# Mine\nallowBuilds:\n  esbuild: false\n  workerd: set this to true or false\n'
  const { files } = initialized(writeSite({ 'index.html': '', 'pnpm-lock.yaml': '', 'pnpm-workspace.yaml': settings }))
  assert.match(files['pnpm-workspace.yaml'], /^# Mine/)
  const { allowBuilds } = parseYaml(files['pnpm-workspace.yaml'])
  assert.deepEqual(allowBuilds, { esbuild: false, workerd: true, '@parcel/watcher': false })
  assert.deepEqual(Object.keys(JSON.parse(files['package.json']).devDependencies), ['edgewick', 'wrangler'])
})
