import assert from 'node:assert/strict'
import { test } from 'node:test'
import { render, renderSite } from '../../content-bundler/testing/index.ts'
import { page } from '../support/site.ts'

const withTag = (source, run, { options, ...setup } = {}) =>
  render(source, { plugins: [(plugin) => plugin.tag('t', run, options)], ...setup })
const withBlock = (source, run, options, setup) =>
  render(source, { plugins: [(plugin) => plugin.block('b', run, options)], ...setup })
const parsed = async (markup, setup) =>
  JSON.parse(
    await withTag(
      `{% t ${markup} %}`,
      ({ args, positional, remaining, raw }) => JSON.stringify({ args, positional, rest: remaining('a', 'flag'), raw }),
      setup,
    ),
  )

test('arguments come parsed', async () => {
  const raw = String.raw`one flag a=1 b="x \"y\" z" c='it is' d = "" "two words" it's /u?q=1 e= constructor`
  assert.deepEqual(await parsed(raw), {
    args: {
      one: true,
      flag: true,
      a: '1',
      b: 'x "y" z',
      c: 'it is',
      d: '',
      "it's": true,
      '/u?q=1': true,
      e: '',
      constructor: true,
    },
    positional: ['one', 'flag', 'two words', "it's", '/u?q=1', 'constructor'],
    rest: String.raw`one b="x \"y\" z" c='it is' d = "" "two words" it's /u?q=1 e= constructor`,
    raw,
  })
  assert.deepEqual((await parsed('"unclosed quote')).positional, ['"unclosed', 'quote'])
})

test('an output in an argument is expanded, once, and stays one argument', async () => {
  const data = { v: 'p "q" r=s {{ 1 }}' }
  const { args, positional } = await parsed('a={{ page.v }} b="<{{ "x y" | upcase }}>" {{ 2 | plus: 1 }}px', { data })
  assert.deepEqual([args.a, args.b, args.r, positional], [data.v, '<X Y>', undefined, ['3px']])
})

test('an async filter works in the argument of a block', async () => {
  const plugin = ({ liquidFilter, block }) => {
    liquidFilter('later', async (input) => `${input}!`)
    block('b', ({ args, body }) => args.a + body)
  }
  assert.equal(await render('{% b a={{ 1 | later }} %}{{ 2 | later }}{% endb %}', { plugins: [plugin] }), '1!2!')
})

test('a tag can opt out of parsing', async () => {
  const setup = { options: { parse: false }, config: { liquid: { strict_variables: true } } }
  assert.deepEqual(await parsed('a={{ absent }}', setup), {
    args: {},
    positional: [],
    rest: 'a={{ absent }}',
    raw: 'a={{ absent }}',
  })
})

test('a tag knows where it stands', async () => {
  const run = async (tag) => {
    const { name, page, layout, site, mode, options, theme, paginator } = tag
    return JSON.stringify([
      name,
      page.data.title,
      page.draft,
      layout.tone,
      site.config.x,
      mode,
      options,
      theme,
      paginator,
      await tag.scopes(),
    ])
  }
  const output = await withTag('{% assign a = 1 %}{% include i.html p=2 %}', run, {
    data: { title: 'T', layout: 'l' },
    config: { x: 'X', t: { size: 3 } },
    files: { '_layouts/l.html': page('{{ content }}', { tone: 'dark' }), '_includes/i.html': '{% t %}' },
  })
  const scopes = { assigned: { layout: { tone: 'dark' }, a: 1 }, local: { include: { p: 2 }, size: 3 } }
  assert.deepEqual(JSON.parse(output), ['t', 'T', false, 'dark', 'X', 'test', { size: 3 }, null, null, scopes])
})

test('a tag sees the paginator, and whether its page is a draft', async () => {
  const plugin = ({ tag }) => tag('t', ({ paginator, page }) => `${page.draft} ${paginator?.posts[0].data.title}`)
  const pages = await renderSite(
    { 'index.html': page('{% t %}'), '_drafts/a.html': page('{% t %}', { permalink: '/a/' }) },
    { plugins: [plugin], config: { plugins: ['jekyll-paginate'], paginate: 1, show_drafts: true } },
  )
  assert.deepEqual(pages, { '/a/': 'true undefined', '/': 'false A' })
})

test("the keys of a tag's section are variables inside it, under those of the template", async () => {
  const config = { b: { x: 'section', y: 'section', z: 'section' }, 'liquid-vars': { y: 'global' } }
  const source = '{% assign z = "own" %}{% b a={{ x }} %}{{ y }} {{ z }}{% endb %} [{{ x }}] {{ y }}'
  assert.equal(
    await withBlock(source, ({ args, body }) => `${args.a} ${body}`, {}, { config }),
    'section section own [] global',
  )
})

test("liquid-vars are global, with the mode's values over the common ones", async () => {
  const config = { 'liquid-vars': { a: 1, b: 1, page: 1, development: { b: 2 }, production: { b: 3 } } }
  const inMode = (environment) => render('{{ a }}{{ b }}{{ page.url }}{{ production }}', { config, environment })
  assert.deepEqual(await Promise.all(['test', 'development', 'production', 'staging'].map(inMode)), [
    '11/',
    '12/',
    '13/',
    '13/',
  ])
})

test('a tag renders includes, Liquid and Markdown, several at once', async () => {
  const plugin = ({ tag, liquidFilter }) => {
    liquidFilter('later', async (input) => input)
    tag('t', async ({ include, expand, renderLiquid, renderMarkdown, assign }) => {
      assign('v', 'V')
      const includes = [1, 2].map((n) => include('i.html', { n }))
      const others = [
        expand('{{ v }}{{ i }}'),
        renderLiquid('{{ w }}{{ v }}', { variables: { w: 'W' } }),
        renderMarkdown('*m*'),
      ]
      return (await Promise.all([...includes, ...others])).join('|')
    })
  }
  const files = { '_includes/i.html': '({{ include.n | later }}{{ include.n }})' }
  const output = await render('{% for i in (7..7) %}<{% t %}>{% endfor %}{{ v }}', { plugins: [plugin], files })
  assert.equal(output, '<(11)|(22)|V7|W|<p><em>m</em></p>\n>V')
})

test('blocks nest, and a break or an assign in the body reaches the template', async () => {
  const run = ({ body, positional }) => `${positional}(${body})`
  assert.equal(await withBlock('{% b x %}{% b y %}{% assign v = 1 %}{% endb %}{% endb %}{{ v }}', run), 'x(y())1')
  assert.equal(await withBlock('{% for i in (1..3) %}{% b %}{{ i }}{% break %}{% endb %}-{% endfor %}', run), '(1)')
})

test('a block can take its body unrendered', async () => {
  const run = async ({ body, expand }) => `${body}=${await expand(body)}`
  assert.equal(await withBlock('{% b %}{{ 1 | plus: 1 }}{% endb %}', run, { render: false }), '{{ 1 | plus: 1 }}=2')
})

test('children belong to the nearest block, and exist nowhere else', async () => {
  const run = ({ children }) => `[${children.map(({ name, positional, body }) => `${name} ${positional}${body}`)}]`
  const options = { children: { item: 'tag', pane: 'block' } }
  const source =
    '{% b %}{% for i in (1..2) %}{% item {{ i }} %}{% endfor %}{% pane %}{% b %}{% item 3 %}{% endb %}{% endpane %}{% endb %}'
  assert.equal(await withBlock(source, run, options), '[item 1,item 2,pane [item 3]]')
  await assert.rejects(withBlock('{% b %}{% endb %}{% item %}', run, options), /"item" is not defined/)
})

test('next() runs the tag that was replaced, with the body rendered once', async () => {
  const first = (plugin) => {
    plugin.tag('include', async ({ remaining, next, args }) => (await next(remaining('times'))).repeat(args.times))
    plugin.block('b', ({ body, raw }) => `${raw}:${body}`)
    plugin.block('if', async ({ next }) => `?${await next()}`, { render: false, parse: false })
    plugin.tag('alone', ({ next }) => next())
  }
  const second = (plugin) => plugin.block('b', async ({ next }) => `${await next()} ${await next('y', '{{ 1 }}')}`)
  const setup = { plugins: [first, second], files: { '_includes/i.html': '{{ include.a }}' } }
  assert.equal(await render('{% include i.html times=2 a="x y" %}', setup), 'x yx y')
  assert.equal(await render('{% b x %}{% increment n %}{% endb %}{% increment n %}', setup), 'x:0 y:{{ 1 }}1')
  assert.equal(await render('{% if false %}a{% else %}{% if 1 %}b{% endif %}{% endif %}', setup), '??b')
  await assert.rejects(render('{% alone %}', setup), /no other "alone"/)
})

test('a Liquid filter reaches the site and the page, and gets plain values', async () => {
  const plugin = ({ liquidFilter }) =>
    liquidFilter('f', async function (posts, factor, { by }) {
      return [this.page.url, await this.site.read('data', 'd', 'k'), posts[0].data.title, factor * 2, by].join()
    })
  const files = { '_data/d.yml': 'k: K', '_posts/2024-01-01-a.md': page('') }
  assert.equal(await render('{{ site.posts | f: 2.0, by: "x" }}', { plugins: [plugin], files }), '/,K,A,4,x')
})
