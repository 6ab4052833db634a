import assert from 'node:assert/strict'
import { closeSync, existsSync, mkdirSync, openSync, renameSync, rmSync, symlinkSync, writeSync } from 'node:fs'
import { join } from 'node:path'
import { after, test } from 'node:test'
import { startDev } from '../support/dev.ts'
import { page, writeSite } from '../support/site.ts'

const dev = await startDev({ after }, { '_config.yml': 'title: One', 'index.html': page('{{ site.title }}') })

test('each of many quick saves shows on the next request', async () => {
  for (let count = 0; count < 20; count++) {
    dev.write({ 'quick.html': page(`save ${count}`), 'quick.txt': `save ${count}` })
    await dev.shows('/quick.html', `save ${count}`)
    await dev.shows('/quick.txt', `save ${count}`)
  }
})

test('a layout, an include, a data file and a Sass partial are followed', async () => {
  dev.write({ 'all.html': page('text', { layout: 'frame' }), 'main.scss': page('@use "part";') })
  for (const word of ['red', 'blue']) {
    dev.write({
      '_layouts/frame.html': `${word} {% include part.html %} {{ site.data.part.word }}`,
      '_includes/part.html': word,
      '_data/part.yml': `word: ${word}`,
      '_sass/_part.scss': `a { color: ${word} }`,
    })
    await dev.shows('/all.html', `${word} ${word} ${word}`)
    assert.match(await dev.text('/main.css'), new RegExp(`color: ${word}`))
  }
  rmSync(dev.at('main.scss'))
})

test('the configuration is followed, with the plugins that it names, on the same port', async () => {
  await dev.shows('/feed.xml', 404)
  dev.write({ '_config.yml': 'title: Two\nplugins: [jekyll-feed]', 'meta.html': page('{% feed_meta %}') })
  await dev.shows('/', 'Two')
  assert.match(await dev.text('/meta.html'), /application\/atom\+xml/)
  rmSync(dev.at('_config.yml'))
  await dev.shows('/', '')
  await dev.shows('/meta.html', 500)
  dev.write({ '_config.yml': 'title: One' })
  await dev.shows('/', 'One')
})

test('a save by renaming, as editors do it, is followed each time', async () => {
  for (const text of ['first', 'second']) {
    dev.write({ '.renamed.tmp': page(text) })
    renameSync(dev.at('.renamed.tmp'), dev.at('renamed.html'))
    await dev.shows('/renamed.html', text)
  }
})

test('folders are followed when they are added, renamed, replaced and deleted', async () => {
  dev.write({ 'a/b/c/page.html': page('added') })
  await dev.shows('/a/b/c/page.html', 'added')
  renameSync(dev.at('a'), dev.at('z'))
  await dev.shows('/a/b/c/page.html', 404)
  dev.write({ 'z/b/c/page.html': page('moved') })
  await dev.shows('/z/b/c/page.html', 'moved')
  rmSync(dev.at('z'), { recursive: true })
  dev.write({ 'z/b/c/page.html': page('replaced') })
  await dev.shows('/z/b/c/page.html', 'replaced')
  dev.write({ 'z/b/c/page.html': page('edited') })
  await dev.shows('/z/b/c/page.html', 'edited')
  rmSync(dev.at('z'), { recursive: true })
  await dev.shows('/z/b/c/page.html', 404)
})

test('an edit shows under each link to its file', async () => {
  dev.write({ '_shared/page.html': page('before') })
  symlinkSync('_shared', dev.at('linked'))
  symlinkSync('_shared/page.html', dev.at('link.html'))
  await dev.shows('/link.html', 'before')
  dev.write({ '_shared/page.html': page('after') })
  await dev.shows('/link.html', 'after')
  await dev.shows('/linked/page.html', 'after')
  rmSync(dev.at('_shared'), { recursive: true })
  await dev.shows('/link.html', 404)
  await dev.shows('/linked/page.html', 404)
})

test('an edit is not lost among more events than the system can queue', async () => {
  mkdirSync(dev.at('_flood'))
  dev.write({ 'late.html': page('before') })
  await dev.shows('/late.html', 'before')
  // Two files in turn, since the system merges equal events.
  const files = ['a', 'b'].map((name) => openSync(dev.at(`_flood/${name}`), 'w'))
  for (let count = 0; count < 20_000; count++) writeSync(files[count % 2], 'x')
  for (const file of files) closeSync(file)
  dev.write({ 'late.html': page('after') })
  await dev.shows('/late.html', 'after')
})

test('requests made during edits each get one whole bundle', async () => {
  const write = (count) =>
    dev.write({ '_layouts/count.html': `${count}={{ content }}`, 'count.html': page(`${count}`, { layout: 'count' }) })
  const answers = []
  for (let count = 0; count < 15; count++) {
    write(count)
    answers.push(dev.text('/count.html'), dev.text('/count.html'))
    await answers.at(-4)
  }
  for (const answer of await Promise.all(answers)) assert.match(answer, /^(\d+)=\1$/)
})

test('a future post appears when its time comes, with no edit', async (t) => {
  const date = new Date(Date.now() + 3_600_000)
  dev.write({ '_posts/2020-01-01-soon.html': page('now', { date, permalink: '/soon/' }) })
  await dev.shows('/soon/', 404)
  t.mock.method(Date, 'now', () => +date + 1000)
  await dev.shows('/soon/', 'now')
})

test('nothing is written to the site', () => {
  assert.deepEqual(
    ['_site', '.edgewick', '.wrangler', '.mf'].filter((name) => existsSync(dev.at(name))),
    [],
  )
})

test('a source and a configuration file outside the folder are followed', async (t) => {
  const [source, settings] = [writeSite({ 'index.html': page('{{ site.title }}') }), writeSite({ 'a.yml': 'title: A' })]
  const site = await startDev(t, {}, { overrides: { source }, configFiles: [join(settings, 'a.yml')] })
  await site.shows('/', 'A')
  writeSite({ 'a.yml': 'title: B' }, settings)
  await site.shows('/', 'B')
  writeSite({ 'index.html': page('{{ site.title }}!') }, source)
  await site.shows('/', 'B!')
})

test('a folder is followed once it is no longer the destination', async (t) => {
  const site = await startDev(t, { '_config.yml': 'destination: docs', 'docs/a.txt': 'before' })
  await site.shows('/docs/a.txt', 404)
  site.write({ '_config.yml': '' })
  await site.shows('/docs/a.txt', 'before')
  site.write({ 'docs/a.txt': 'after' })
  await site.shows('/docs/a.txt', 'after')
})
