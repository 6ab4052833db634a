import assert from 'node:assert/strict'
import { cpSync } from 'node:fs'
import { Liquid } from 'liquidjs'
import { makeBundle } from '../../content-bundler/bundler.ts'
import { LocalRenderer } from '../../content-bundler/prerender/local-renderer.ts'
import { post } from '../support/blog.ts'
import { open, page, temporaryFolder, writeSite } from '../support/site.ts'
import { isInstalled, median, milliseconds, repeat, report, timed } from './measure.ts'

const LISTING = `{% for item in site.data.items %}<li class="{% cycle 'odd', 'even' %}{% if forloop.first %} first{% endif %}">
<a href="{{ item.url }}">{{ item.title | escape }}</a>{% for tag in item.tags %} <i>{{ tag | upcase }}</i>{% endfor %}</li>{% endfor %}`

async function pageRenderer(site, path, overrides) {
  const {
    editions: [edition],
    blobs,
    project,
  } = await makeBundle(await open(site, { overrides }), 'local')
  const renderer = await LocalRenderer.open(edition.manifest, blobs, project.plugins, project.log)
  return async () => (await renderer.visit().render(edition.outputs.get(path).listing.id)).page.output
}

const warmTime = async (run) => median((await repeat(60, () => milliseconds(run))).slice(20))

export async function liquid({ navigation }) {
  const items = Array.from({ length: 2000 }, (_, number) => post(number)).map(({ slug, title, tags }) => ({
    url: `/${slug}/`,
    title,
    tags,
  }))
  const ours = await pageRenderer(
    { '_data/items.json': JSON.stringify(items), 'list.html': page(LISTING) },
    '/list.html',
  )
  const engine = new Liquid()
  const template = engine.parse(LISTING)
  const stock = () => engine.renderSync(template, { site: { data: { items } } })
  assert.equal(await ours(), stock())
  const [ourTime, stockTime] = [await warmTime(ours), await warmTime(stock)]
  report(
    'Liquid: a listing of 2,000 items',
    `${ourTime.toFixed(2)} ms, ${(stockTime / ourTime).toFixed(1)} × as fast as liquidjs`,
    'at least 5 ×',
  )

  if (!navigation || !isInstalled('jekyll'))
    return report("Liquid: just-the-docs' navigation", 'not run: see --navigation')
  const copy = temporaryFolder()
  const rounds = 20
  cpSync(navigation, copy, { recursive: true, filter: (path) => !/\/(?:\.git|_plugins|Gemfile)$/.test(path) })
  const overrides = { plugins: ['jekyll-seo-tag', 'jekyll-include-cache'], theme: false, edgewick: { gemfile: false } }
  writeSite(
    {
      'timed.html': page(`{% for round in (1..${rounds}) %}{% include components/site_nav.html %}{% endfor %}`, {
        layout: 'none',
        permalink: '/timed.html',
      }),
      '_bench.yml': JSON.stringify(overrides),
    },
    copy,
  )
  const { output } = await timed(
    [
      'jekyll',
      'build',
      '--profile',
      '--disable-disk-cache',
      '--config',
      '_config.yml,_bench.yml',
      '-d',
      temporaryFolder(),
    ],
    copy,
  )
  const jekyll = (Number(/timed\.html.*\|\s*([\d.]+)\s*\|/.exec(output)[1]) * 1000) / rounds
  const navTime = (await warmTime(await pageRenderer(copy, '/timed.html', overrides))) / rounds
  report(
    "Liquid: just-the-docs' navigation",
    `${navTime.toFixed(2)} ms, ${(jekyll / navTime).toFixed(1)} × as fast as Jekyll`,
    'at least 5 ×',
  )
}
