import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { checkSite } from '../../content-bundler/commands/check/index.ts'
import { newSite } from '../../content-bundler/commands/new/new-site.ts'
import { asUser, commandIn, copyOfCheckout, linkPackages, succeed } from '../support/command.ts'
import { build, CHECKOUT, readFolder, temporaryFolder, writeSite } from '../support/site.ts'

const isInstalled = (program) => spawnSync(program, ['--version'], { cwd: temporaryFolder() }).status === 0
const skip = !['jekyll', 'bundle'].every(isInstalled) && 'needs Jekyll and Bundler'
// With no "timezone", the two agree only on a machine that keeps UTC.
const env = { ...asUser(process.env), TZ: 'UTC', LC_ALL: 'C.UTF-8' }

test('the steps of docs/migrating.md pass, word for word, on the site of "jekyll new"', { skip }, async () => {
  const [, steps] = /```sh\n(.*?)```/s.exec(readFileSync(join(CHECKOUT, 'docs/migrating.md'), 'utf8'))
  const [folder, clone] = [temporaryFolder(), copyOfCheckout()]
  linkPackages(clone)
  await succeed('jekyll', ['new', 'blog', '--skip-bundle'], { cwd: folder, env })
  const cwd = join(folder, 'blog')
  await succeed('bundle', ['install', '--local'], { cwd, env })
  await succeed('npm', ['install', '--save-dev', '--ignore-scripts', clone], { cwd, env })

  const { stdout } = await succeed('bash', ['-e', '-c', steps], { cwd, env })
  assert.match(stdout, /Checked \d+ pages .*: 0 errors/)
  // Debian's Jekyll compiles with libsass, which orders minima's declarations otherwise than Dart Sass.
  assert.doesNotMatch(stdout, /warning: (?!assets\/main\.scss)/)
  assert.ok('package-lock.json' in readFolder(join(cwd, '_site')))
})

test("the files that only run Edgewick are no difference when Jekyll has copied them, and others' are", async () => {
  const root = writeSite({ 'index.html': 'home', 'package.json': '"edgewick"', 'package-lock.json': '"edgewick"' })
  const against = temporaryFolder()
  cpSync(root, against, { recursive: true })
  writeSite({ 'yarn.lock': '' }, against)
  const { findings } = await checkSite({ root, environment: 'production' }, { against })
  assert.deepEqual(
    findings.map(({ message }) => message),
    ['Only Jekyll gives /yarn.lock.'],
  )
})

test('new starts a site that builds, and replaces no file', async () => {
  const folder = temporaryFolder()
  await commandIn(folder)('new', 'my', 'blog', '--skip-bundle')
  const { files, warnings, errors } = await build(join(folder, 'my blog'))
  assert.deepEqual([warnings, errors], [[], []])
  assert.match(files['feed.xml'], /<entry>/)

  const taken = writeSite({ 'index.md': 'mine', '_config.yml': 'title: Mine' })
  assert.throws(() => newSite(taken, {}), /not empty/)
  for (const blank of [true, false]) newSite(taken, { blank, force: true })
  assert.deepEqual([readFolder(taken)['index.md'], readFolder(taken)['_config.yml']], ['mine', 'title: Mine'])
})

for (const blank of [false, true]) {
  test(`Jekyll gives the same pages for the site of new${blank ? ' --blank' : ''}`, { skip }, async () => {
    const root = temporaryFolder()
    newSite(root, { blank })
    if (!blank) await succeed('bundle', ['install', '--local'], { cwd: root, env })
    await succeed('jekyll', ['build'], { cwd: root, env })
    const { findings } = await checkSite({ root, environment: 'development' }, { against: join(root, '_site') })
    assert.deepEqual(
      findings.filter(({ severity }) => severity === 'error'),
      [],
    )
  })
}
