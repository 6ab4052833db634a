import assert from 'node:assert/strict'
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs'
import { dirname } from 'node:path'
import { test } from 'node:test'
import * as fc from 'fast-check'
import { afterEdit, startDev } from '../support/dev.ts'
import { build, page } from '../support/site.ts'
import { addressOf } from '../support/worker.ts'

const SEED = Number(process.env.SEED ?? 1)
const RUNS = Number(process.env.RUNS ?? 8)

const LIST = '{% for post in site.posts %}{{ post.url }} {{ post.excerpt }}{% endfor %}{{ site.tags | size }}'
const post = (n) =>
  page(`*${n}* {{ page.previous.url }}\n\nMore`, { layout: 'post', tags: [`t${n % 2}`], published: n !== 3 })
const document = (n) =>
  [
    `plain ${n}`,
    page(`# ${n}`, { layout: 'default' }),
    page(`${n} ${LIST}`),
    page('{{ site.notes | map: "content" }}'),
  ][n % 4]

/** Each file that an edit may write, with its content for a number. */
const FILES = {
  '_config.yml': (n) =>
    `title: T${n}\npermalink: ${n % 2 ? 'pretty' : 'date'}\ncollections: { notes: { output: ${n > 1} } }\nexclude: [${n === 4 ? 'docs' : 'none'}]`,
  '_layouts/default.html': (n) => `${n} {{ site.title }} {{ site.data | jsonify }} {{ content }}`,
  '_layouts/post.html': (n) => page(`${n} {% include byline.html %} {{ content }}`, { layout: 'default' }),
  '_includes/byline.html': (n) => (n === 5 ? '{% if %}' : `by ${n}`),
  '_data/menu.yml': (n) => `items: [${n}]`,
  '_data/team/lead.json': (n) => `{ "id": ${n} }`,
  '_sass/_colour.scss': (n) => `a { order: ${n} }`,
  'main.scss': (n) => page(`@use "colour"; b { order: ${n} }`),
  '_posts/2020-01-01-one.md': post,
  '_posts/2020-02-02-two.md': post,
  'docs/_posts/2020-03-03-three.md': post,
  '_notes/note.md': document,
  'index.html': document,
  'about.md': document,
  'docs/index.md': document,
  'docs/deep/page.html': document,
  'guide/deep/page.html': document,
  'assets/file.txt': document,
}
const file = fc.constantFrom(...Object.keys(FILES))
const folder = fc.constantFrom('docs', 'guide', 'docs/deep', '_posts', '_data', '_data/team', '_notes', '_layouts')
const edit = fc.oneof(
  { weight: 5, arbitrary: fc.record({ write: file, version: fc.nat(5) }) },
  fc.record({ remove: fc.oneof(file, folder) }),
  fc.record({
    from: file.filter((path) => path !== '_config.yml'),
    to: fc.constantFrom('about.md', 'docs/index.md', 'moved.md'),
  }),
  fc.record({ from: folder, to: fc.constantFrom('docs', 'guide', '_notes') }),
)

function apply(dev, { write, version, remove, from, to }) {
  if (write) dev.write({ [write]: FILES[write](version) })
  else if (remove) rmSync(dev.at(remove), { recursive: true, force: true })
  else if (existsSync(dev.at(from)) && !from.startsWith(to)) {
    rmSync(dev.at(to), { recursive: true, force: true })
    mkdirSync(dirname(dev.at(to)), { recursive: true })
    renameSync(dev.at(from), dev.at(to))
  }
}

test('after any edits, additions and deletions, dev serves what a fresh build writes', async (t) => {
  const overrides = { time: '2021-01-01 00:00:00 +0000' }
  const dev = await startDev(t, {}, { environment: 'production', overrides })
  const everPublished = new Set()

  async function assertLikeBuild() {
    // Asked before the build, which would give a slow watcher time to catch up.
    const served = new Map()
    const ask = async (path) => {
      const response = await dev.get(addressOf(path).replace(/\/$/, '/index.html'))
      served.set(path, { status: response.status, text: await response.text() })
    }
    await Promise.all([...everPublished].map(ask))
    const { files, errors } = await build(dev.root, { overrides })
    for (const path in files) everPublished.add(path)
    for (const path of everPublished) {
      if (!served.has(path)) await ask(path)
      const { status, text } = served.get(path)
      if (path in files) assert.deepEqual({ path, status, text }, { path, status: 200, text: files[path] })
      else assert.ok(status === 404 || (status === 500 && errors.length > 0), `${path} gives ${status}: ${text}`)
    }
  }

  const rounds = fc.array(fc.array(edit, { minLength: 1, maxLength: 4 }), { minLength: 3, maxLength: 6 })
  const property = fc.asyncProperty(rounds, async (edits) => {
    for (const name of readdirSync(dev.root)) rmSync(dev.at(name), { recursive: true })
    dev.write(Object.fromEntries(Object.entries(FILES).map(([path, content]) => [path, content(2)])))
    for (const round of [[], ...edits]) {
      for (const one of round) apply(dev, one)
      await afterEdit(assertLikeBuild)
    }
  })
  await fc.assert(property, { seed: SEED, numRuns: RUNS })
  assert.ok(everPublished.size > 10)
})
