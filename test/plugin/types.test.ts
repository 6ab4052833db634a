import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { OVERVIEW_PLUGIN } from '../support/plugins.ts'
import { CHECKOUT, writeSite } from '../support/site.ts'

const asPlugin = (code) =>
  code.includes('definePlugin')
    ? code
    : `import { definePlugin } from 'edgewick'\nexport default definePlugin((plugin) => {\n${code}\n})`

const MISTAKES = `
  // @ts-expect-error: a page has no output in the bundler
  plugin.hook('posts', 'post_read', (page) => page.output)
  // @ts-expect-error: pages cannot be added at render time
  plugin.tag('a', ({ site }) => site.addPage({ path: 'a' }))
  // @ts-expect-error: only a block has a body
  plugin.tag('a', ({ body }) => body)
  // @ts-expect-error: a filter gives a string
  plugin.filter({ from: 'a', to: 'b' }, () => 1)
  // @ts-expect-error: the owner is "posts"
  plugin.hook('post', 'post_render', () => {})
  // @ts-expect-error: so it is in a list
  plugin.hook(['pages', 'document'], 'post_render', () => {})
  // @ts-expect-error: no such event
  plugin.hook('posts', 'post_rendr', () => {})
  // @ts-expect-error: the event is a page's
  plugin.hook('site', 'post_convert', () => {})
  // @ts-expect-error: the event is "response"
  plugin.hook('requests', 'respond', () => {})
  // @ts-expect-error: the key is "outputs"
  plugin.hook('site', 'post_render', (_, { output }) => output)
  // @ts-expect-error: the key is "site"
  plugin.hook('site', 'pre_render', (_, payload) => payload.sight)
  // @ts-expect-error: the key is "page"
  plugin.hook('notes', 'pre_render', (_, payload) => payload.pgae.title)
  // @ts-expect-error: the hook gets a page
  plugin.hook('posts', 'post_render', (text: string) => text)
  // @ts-expect-error: the parameter is "id"
  plugin.route('GET', '/a/:id{[0-9]+}', (_, { params }) => new Response(params.name))`

/** All of these compiled in 0.1. */
const STILL_RIGHT = `
  plugin.hook('notes', 'post_render', (page) => page.output.length)
  plugin.hook(['posts', 'notes'], 'pre_render', (_, payload) => (payload.extra = payload.page.title))
  plugin.hook('search', 'entry', (entry: { words: string[] }) => entry.words)
  plugin.hook('search', 'post_render', (count: number) => count)
  plugin.hook<[number]>('search', 'counted', (count) => count + 1)
  plugin.hook('requests', 'post_read', (page) => page.url)
  plugin.hook('requests', 'filed', (count: number) => count)
  plugin.hook(['site', 'loader'], 'pre_reload', () => {})
  plugin.hook(['site', 'pages'], 'post_render', () => {})
  for (const event of ['pre_render', 'post_read'] as const) plugin.hook('posts', event, () => {})
  for (const name of ['a', 'b']) plugin.hook(name, name, () => {})
  for (const event of ['post_read']) plugin.hook('site', event, () => {})
  plugin.hook('posts', 'post_render', (page: import('edgewick').Page & { data: { a: 1 } }) => page.data.a)
  plugin.hook('site', 'post_render', (site: import('edgewick').SourceSite, { outputs }) => outputs.get(site.pages[0]!))
  plugin.liquidFilter('a', function (this: import('edgewick').RenderContext) { return this.page.url })`

test("the recipes and the manual's examples have no type error, and mistakes have", () => {
  const manual = ['plugins', 'hooks', 'requests', 'porting']
    .map((name) => readFileSync(join(CHECKOUT, `docs/${name}.md`), 'utf8'))
    .join('')
  const examples = Array.from(manual.matchAll(/^```ts\n(.*?)^```/gms), ([, code]) => code)
  assert.ok(examples.length > 10)
  const folder = writeSite({
    ...Object.fromEntries(
      [OVERVIEW_PLUGIN, MISTAKES, STILL_RIGHT, ...examples].map((code, index) => [`${index}.mts`, asPlugin(code)]),
    ),
    'tsconfig.json': JSON.stringify({
      extends: join(CHECKOUT, 'tsconfig.json'),
      compilerOptions: {
        noUnusedParameters: false,
        typeRoots: [join(CHECKOUT, 'node_modules/@types')],
        paths: { edgewick: [join(CHECKOUT, 'src/api/index.ts')] },
      },
      include: ['*.mts', join(CHECKOUT, 'examples/plugins')],
    }),
  })
  const tsc = join(CHECKOUT, 'node_modules/typescript/bin/tsc')
  const { status, stdout } = spawnSync(process.execPath, [tsc, '--project', folder], { encoding: 'utf8' })
  assert.deepEqual({ status, stdout }, { status: 0, stdout: '' })
})
