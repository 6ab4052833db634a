import assert from 'node:assert/strict'
import { test } from 'node:test'
import { bothWays } from '../support/plugins.ts'
import { build, page } from '../support/site.ts'
import { serve } from '../support/worker.ts'

/* What later versions of the two gems do than those of the fixtures, and where Edgewick does better. */

const POLYGLOT = 'plugins: [jekyll-polyglot]\nurl: https://example.org\nlanguages: [en, fr, de]\n'

test('polyglot pairs translations by page_id, as the gem does today', async (t) => {
  const { files } = await bothWays(t, {
    '_config.yml': `${POLYGLOT.replace(']', ', jekyll-redirect-from]')}edgewick: { redirects: page }`,
    '_layouts/page.html':
      '{{ page.rendered_lang }} {{ page.permalink_lang.fr }} {{ page.missing_languages }}\n{% i18n_headers %}',
    'about.html': page('', { layout: 'page', page_id: 'about', lang: 'en', permalink: '/about/' }),
    'a-propos.html': page('', { layout: 'page', page_id: 'about', lang: 'FR', permalink: '/a-propos/' }),
    'spanish.html': page('', { lang: 'es' }),
  })
  assert.equal(
    files['fr/a-propos/index.html'],
    `fr /a-propos/ de
<link rel="canonical" href="https://example.org/fr/a-propos/"/>
<link rel="alternate" hreflang="en" href="https://example.org/about/"/>
<link rel="alternate" hreflang="x-default" href="https://example.org/about/"/>
<link rel="alternate" hreflang="fr" href="https://example.org/fr/a-propos/"/>
`,
  )
  assert.match(files['de/about/index.html'], /^en \/a-propos\/ de\n.*"https:\/\/example.org\/de\/about\/"/)
  assert.match(files['fr/about/index.html'], /href="https:\/\/example.org\/fr\/a-propos\/"/)
  assert.deepEqual(
    Object.keys(files).filter((path) => path.includes('spanish')),
    [],
  )
})

test('a redirect keeps the reader in the language', async (t) => {
  const site = await serve(t, {
    '_config.yml': POLYGLOT.replace(']', ', jekyll-redirect-from]'),
    'new.html': page('', { redirect_from: '/old/' }),
    'away.html': page('', { redirect_to: 'https://other.example/a/' }),
  })
  const targetOf = async (path) => (await site.get(path)).headers.get('Location')
  const targets = await Promise.all(['/old/', '/fr/old/', '/fr/away.html'].map(targetOf))
  assert.deepEqual(targets, ['/new.html', '/fr/new.html', 'https://other.example/a/'])
})

test('seo-tag prints a description for each language as the gem does', async () => {
  const config = 'plugins: [jekyll-seo-tag]\ndescription: { en: Tides, fr: [Marées, 1] }'
  const { files } = await build({ '_config.yml': config, 'index.html': page('{% seo %}') })
  assert.match(files['index.html'], /name="description" content="\{“en”=&gt;”Tides”, “fr”=&gt;\[“Marées”, 1\]\}"/)
})

test("polyglot's version is that of the lock file, or else of the Gemfile", async () => {
  const locked = (version) => ({ 'Gemfile.lock': `GEM\n  specs:\n    jekyll-polyglot (${version})\n` })
  const gemfile = (more = '') => ({ Gemfile: `gem "jekyll-polyglot"${more}` })
  const isCurrent = async (more) => {
    const { files } = await build({ '_config.yml': POLYGLOT, 'index.html': page('{% i18n_headers %}'), ...more })
    return files['fr/index.html'].includes('canonical')
  }
  const sites = [{}, locked('1.5.1'), gemfile(', "1.5.1"'), locked('1.10.0'), gemfile(), gemfile(', "~> 1.5"')]
  assert.deepEqual(await Promise.all(sites.map(isCurrent)), [false, false, false, true, true, true])
})

test('polyglot keeps a static link to another site, and takes no time over a long address', async () => {
  const long = `<a href="/${'a'.repeat(5000)}?">`
  const content = `<a {% static_href %}href="https://other.example/?a=1"{% endstatic_href %}>${long}`
  const { files } = await build({ '_config.yml': POLYGLOT, 'index.html': page(content) })
  assert.equal(files['fr/index.html'], `<a href="https://other.example/?a=1">${long}`)
})

const TRANSLATED = {
  '_i18n/en.yml': 'site: { title: Tides }\nhome: Home',
  '_i18n/fr.yml': 'site: { title: Marées }\nhome: Accueil',
}
const MULTIPLE = 'plugins: [jekyll-multiple-languages-plugin]\nlanguages: [en, fr]\n'

test('multiple-languages can put every language in a folder, and translates properties', async (t) => {
  const { files } = await bothWays(t, {
    ...TRANSLATED,
    '_config.yml': `${MULTIPLE}default_locale_in_subfolder: true
exclude_from_localizations: [assets]
title: site.title
translate_props: [title]`,
    '_i18n/en/_posts/2020-01-01-a.html': page('A'),
    '_i18n/en/private.html': 'Never published',
    'index.html': page(
      '{{ site.title }} {{ page.title }} {{ site.translations.fr.home }} {% tl home %}[{% t none %}]',
      {
        title: 'home',
        translate_props: ['title'],
        namespace: 'home',
        permalink: '/',
      },
    ),
    'french.html': page('{{ "/" | relative_url }}', { languages: ['fr'] }),
    'base.html': page('{{ site.baseurl }} {{ site.posts.size }}'),
    'assets/a.txt': 'shared',
  })
  assert.deepEqual(files, {
    'assets/a.txt': 'shared',
    'en/2020/01/01/a.html': 'A',
    'en/index.html': 'Tides Home Accueil /en/[]',
    'fr/base.html': '/fr 0',
    'fr/french.html': '/fr/',
    'fr/index.html': 'Marées Accueil Accueil /fr/[]',
    'index.html': '/en 1',
  })
})

test('translate_file takes parameters inside an include too', async () => {
  const { files } = await build({
    ...TRANSLATED,
    '_config.yml': MULTIPLE,
    '_i18n/en/part.html': '{{ include.who }} {{ word }}',
    '_includes/outer.html': '{% tf part.html who="inner" %} {{ include.who }}',
    'index.html': page('{% assign word = "kept" %}{% include outer.html who="outer" %}'),
  })
  assert.equal(files['fr/index.html'], 'inner kept outer')
})

test('multiple-languages names what is missing', async () => {
  const { errors } = await build({ ...TRANSLATED, '_config.yml': MULTIPLE, 'index.html': page('{% tf none.md %}') })
  assert.match(errors[1], /index\.html:4: .*There is no file _i18n\/fr\/none\.md/)
  await assert.rejects(build({ '_config.yml': MULTIPLE }), /There is no _i18n\/en\.yml/)
  await assert.rejects(build({ '_config.yml': 'plugins: [jekyll-multiple-languages-plugin]' }), /names no languages/)
})
