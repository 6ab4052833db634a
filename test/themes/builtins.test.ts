import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { test } from 'node:test'
import { build, page, writeSite } from '../support/site.ts'
import { serve } from '../support/worker.ts'

for (const name of ['PAGES_REPO_NWO', 'PAGES_GITHUB_HOSTNAME', 'JEKYLL_BUILD_REVISION']) delete process.env[name]

const METADATA = 'plugins: [jekyll-github-metadata]\n'

async function print(config, template, files = {}, options = {}) {
  return (await build({ '_config.yml': METADATA + config, 'a.html': page(template), ...files }, options)).files[
    'a.html'
  ]
}

test('the Worker serves site.github from git, edit links, and CoffeeScript', async (t) => {
  const repository = writeSite({
    'docs/_config.yml': 'plugins: [jekyll-github-metadata, jekyll-coffeescript]\ntotal: 3',
    'docs/index.html': page('{{ site.github | jsonify }}'),
    'docs/a b.html': page('{% github_edit_link %} {% github_edit_link "Edit" %} {{ site.title }}'),
    'docs/app.coffee': page('double = (x) -> x * {{ site.total }}', { layout: 'none' }),
  })
  const git = (...args) => execFileSync('git', args, { cwd: repository, encoding: 'utf8' }).trim()
  git('init', '--quiet', '--initial-branch=trunk')
  git('remote', 'add', 'origin', 'https://me:secret@github.com/me/my.site.git')
  git('-c', 'user.name=Test', '-c', 'user.email=test@example.com', 'commit', '--allow-empty', '--no-gpg-sign', '-m.')

  const { text } = await serve(t, join(repository, 'docs'))
  const json = await text('/')
  const github = JSON.parse(json)
  assert.equal(github.repository_url, 'https://github.com/me/my.site')
  assert.equal(github.zip_url, 'https://github.com/me/my.site/zipball/trunk')
  assert.equal(github.build_revision, git('rev-parse', 'HEAD'))
  assert.deepEqual(github.source, { branch: 'trunk', path: '/docs' })
  assert.doesNotMatch(json, /secret/)
  const link = 'https://github.com/me/my.site/edit/trunk/docs/a%20b.html'
  assert.equal(await text('/a%20b.html'), `${link} <a href="${link}">Edit</a> my.site`)
  assert.match(await text('/app.js'), /^\(function\(\) \{\n {2}var double;.*return x \* 3;.*\}\)\.call\(this\);\n$/s)
})

test("the site's own values go before those that are found", async () => {
  const template =
    '{{ site.github.owner_name }} {{ site.github.source.branch }} {{ site.github.is_user_page }} {{ site.title }}'
  const config = 'repository: Me/me.github.io\ngithub: { source: { branch: main } }\n'
  assert.equal(await print(config, template), 'Me main true Me')
  assert.equal(await print(`${config}title: Own`, template), 'Me main true Own')
  assert.equal(await print(`${config}name: Own`, template), 'Me main true ')
  assert.equal(await print('repository: me/site\ngithub: me', '{{ site.github }}'), 'me')
})

test("site.github.url is the site's own address", async () => {
  const [template, cname] = ['{{ site.github.url }}/a.css', { CNAME: 'example.org\n' }]
  assert.equal(await print('repository: me/site', template), '/a.css')
  assert.equal(
    await print('url: https://example.com/\nbaseurl: blog/', template, cname),
    'https://example.com/blog/a.css',
  )
  assert.equal(await print('', template, cname), 'https://example.org/a.css')
  assert.equal(await print('', template, cname, { environment: 'development' }), '/a.css')
})

test('a mistake in CoffeeScript names its line, and leaves stack traces alone', async () => {
  const { prepareStackTrace } = Error
  const { errors } = await build({ '_config.yml': 'plugins: [jekyll-coffeescript]', 'a.coffee': page('a = 1\nb = )') })
  assert.match(errors.join(), /^a\.coffee:5: CoffeeScript: unmatched \)/)
  assert.equal(Error.prepareStackTrace, prepareStackTrace)
})
