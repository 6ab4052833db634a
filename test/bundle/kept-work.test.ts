import assert from 'node:assert/strict'
import { existsSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import { test } from 'node:test'
import { blog, postFile } from '../support/blog.ts'
import { commandIn } from '../support/command.ts'
import { page, readFolder, temporaryFolder, writeSite } from '../support/site.ts'

const BLOG = blog(30)
const SITE = {
  ...BLOG,
  '_config.yml': `${BLOG['_config.yml']}time: 2024-01-01\n`,
  'all.html': page('{% for post in site.posts %}{{ post.content }}{% endfor %}'),
  'style.scss': page('@use "colours"; a { color: colours.$link }'),
  '_sass/_colours.scss': '$link: red;',
}

function siteWithCache(files = SITE) {
  const [root, cache] = [writeSite(files), temporaryFolder()]
  const edgewick = commandIn(root, { ...process.env, EDGEWICK_CACHE_DIR: cache })
  const bundle = async (...flags) => {
    const into = temporaryFolder()
    const { output } = await edgewick('bundle', '--verbose', '--output', into, ...flags)
    return { output, assets: readFolder(join(into, 'assets')) }
  }
  const keptFile = () => join(cache, 'work', readdirSync(join(cache, 'work'))[0])
  /** With the same sources, and nothing kept. */
  const fresh = async () => {
    const into = temporaryFolder()
    await commandIn(root, { ...process.env, EDGEWICK_CACHE_DIR: temporaryFolder() })('bundle', '--output', into)
    return readFolder(join(into, 'assets'))
  }
  return { root, cache, bundle, fresh, keptFile }
}

function keysIn(file) {
  const database = new DatabaseSync(file)
  const keys = database
    .prepare('SELECT key FROM results')
    .all()
    .map(({ key }) => key)
  database.close()
  return keys
}

test('a second bundle converts only what has changed, and equals a fresh one', async () => {
  const { root, bundle, fresh, keptFile } = siteWithCache()
  assert.match((await bundle()).output, /Compiling style\.scss/)
  const before = keysIn(keptFile())
  assert.equal(before.length, 31)

  const [path, text] = postFile(7)
  writeSite({ [path]: `${text}\nAn *edit*.\n` }, root)
  const second = await bundle()
  assert.doesNotMatch(second.output, /Compiling/)
  assert.deepEqual(second.assets, await fresh())
  const after = keysIn(keptFile())
  assert.deepEqual([after.length, after.filter((key) => !before.includes(key)).length], [31, 1])
})

test('a change of a partial or of the Markdown settings shows in the next bundle', async () => {
  const { root, bundle, fresh } = siteWithCache()
  await bundle()
  writeSite(
    { '_sass/_colours.scss': '$link: blue;', '_config.yml': `${SITE['_config.yml']}kramdown: { auto_ids: false }` },
    root,
  )
  const { assets } = await bundle()
  assert.match(assets['style.css'], /blue/)
  assert.deepEqual(assets, await fresh())
})

test("a stylesheet's warning is given by each bundle", async () => {
  const { bundle } = siteWithCache({ 'style.scss': page('@warn "Careful"; a { color: red }') })
  for (const run of [1, 2]) assert.match((await bundle()).output, /Careful/, `run ${run}`)
})

test('a file of kept work that is damaged or busy changes nothing', async () => {
  const { bundle, keptFile } = siteWithCache()
  const { assets } = await bundle()

  const other = new DatabaseSync(keptFile())
  other.exec('BEGIN EXCLUSIVE')
  assert.deepEqual((await bundle()).assets, assets)
  other.close()

  writeFileSync(keptFile(), readFileSync(keptFile(), 'latin1').replaceAll('<p>The', '<p>Bad'), 'latin1')
  assert.deepEqual((await bundle()).assets, assets)
  writeFileSync(keptFile(), 'no database')
  assert.deepEqual((await bundle()).assets, assets)
})

test('--disable-disk-cache keeps nothing, and the work of a site that is gone is removed', async () => {
  const { cache, bundle } = siteWithCache({ 'style.scss': page('a { color: red }') })
  await bundle('--disable-disk-cache')
  assert.deepEqual(readdirSync(cache), [])

  const old = join(writeSite({ 'work/old.sqlite': '' }, cache), 'work/old.sqlite')
  utimesSync(old, new Date(0), new Date(0))
  await bundle()
  assert.equal(existsSync(old), false)
})
