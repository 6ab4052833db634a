import assert from 'node:assert/strict'
import { execFile, execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { beforeEach, test } from 'node:test'
import { promisify } from 'node:util'
import { checkSite } from '../../content-bundler/commands/check/index.ts'
import { asText } from '../../content-bundler/commands/check/report.ts'
import { builderBeforeInit, recordBuilder } from '../../content-bundler/commands/init/record-builder.ts'
import { chooseBuilder } from '../../content-bundler/project/choose-builder.ts'
import { SILENT } from '../../content-bundler/project/silent-log.ts'
import { loadConfig } from '../../content-bundler/source/config/load.ts'
import { SourceFiles } from '../../content-bundler/source/input/source-files.ts'
import { CHECKOUT, readFolder, writeSite } from '../support/site.ts'
import { isolateThemes } from '../support/themes.ts'

beforeEach(() => isolateThemes())

function choose(root) {
  const { config } = loadConfig({ root, environment: 'development' })
  return chooseBuilder({ root, config, files: new SourceFiles(root, SILENT) })
}

const lock = (...gems) => `GEM\n  specs:\n${gems.map((gem) => `    ${gem}\n`).join('')}`
const PAGES = 'gem "github-pages"'
const TAB = { '_plugins/tab.rb': 'Liquid::Template.register_tag("tab", Tab)' }
const CNAME = 'example.com'

test('the first rule that applies chooses the builder', async () => {
  for (const [name, reason, files] of [
    ['3', /edgewick.jekyll/, { '_config.yml': 'edgewick: { jekyll: 3, gemfile: false }', Gemfile: PAGES }],
    ['github-pages', /"plugins"/, { '_config.yml': 'plugins: [github-pages]' }],
    ['4', /edgewick.gemfile/, { '_config.yml': 'edgewick: { gemfile: false }', Gemfile: PAGES }],
    ['github-pages', /lock/, { 'Gemfile.lock': lock('github-pages (232)', 'jekyll (3.10.0)') }],
    ['3', /jekyll 3.8.5/, { 'Gemfile.lock': lock('jekyll (3.8.5)'), Gemfile: 'gem "jekyll"' }],
    ['4', /jekyll 4.2.0/, { 'Gemfile.lock': lock('jekyll (4.2.0)'), Gemfile: PAGES }],
    ['github-pages', /Gemfile/, { Gemfile: PAGES, '_plugins/a.rb': '' }],
    ['3', /Ruby tag "tab"/, { Gemfile: PAGES, ...TAB, 'a.md': '{% tab %}' }],
    ['github-pages', /Gemfile/, { Gemfile: PAGES, ...TAB, 'a.md': '{% raw %}{% tab %}{% endraw %}' }],
    ['github-pages', /Gemfile/, { Gemfile: `${PAGES}, group: :jekyll_plugins`, ...TAB, 'a.md': '{% tab %}' }],
    ['3', /~> 3.8/, { Gemfile: 'gem "jekyll", "~> 3.8"' }],
    ['3', /< 4/, { Gemfile: 'gem "jekyll", "< 4"' }],
    ['4', /Gemfile/, { Gemfile: 'gem "jekyll", ">= 3.5", "< 5"', CNAME }],
    ['github-pages', /remote_theme/, { '_config.yml': 'remote_theme: a/b' }],
    ['github-pages', /jekyll-theme-slate/, { '_config.yml': 'theme: jekyll-theme-slate' }],
    ['github-pages', /CNAME/, { CNAME, 'package.json': '{ "devDependencies": { "edgewick": "1" } }' }],
    ['4', /nothing/, { '_config.yml': 'theme: minima' }],
    ['4', /plugin of its own/, { CNAME, '_plugins/a.rb': '' }],
    ['4', /plugin of its own/, { CNAME, '_plugins/a.ts': '' }],
    ['4', /plugin of its own/, { CNAME, '_config.yml': 'plugins: [tide]', 'node_modules/tide/index.js': '' }],
    ['4', /set up/, { CNAME, 'wrangler.toml': 'main = ".edgewick/worker.js"' }],
    ['4', /set up/, { CNAME, 'package.json': '{ "scripts": { "build": "edgewick build" } }' }],
    ['4', /set up/, { CNAME, '_config.yml': 'edgewick: { domain_folders: true }' }],
  ]) {
    const choice = await choose(writeSite(files))
    assert.equal(choice.builder.name, name, JSON.stringify(files))
    assert.match(choice.reason, reason)
  }
})

test('an origin on github.com is a mark, and one elsewhere is not', async () => {
  const root = writeSite({ 'index.md': 'Hello' })
  execFileSync('git', ['init', '--quiet'], { cwd: root })
  for (const [origin, name] of [
    ['git@github.com:me/site.git', 'github-pages'],
    ['https://github.com/me/site', 'github-pages'],
    ['https://example.com/github.com/site', '4'],
  ]) {
    execFileSync('git', ['config', 'remote.origin.url', origin], { cwd: root })
    assert.equal((await choose(root)).builder.name, name)
  }
})

test('an unknown builder is refused', async () => {
  await assert.rejects(choose(writeSite({ '_config.yml': 'edgewick: { jekyll: 5 }' })), /cannot be "5"/)
})

test('init records the choice, and changes nothing else in the configuration', async () => {
  const recorded = 'edgewick:\n  jekyll: github-pages\n'
  const Gemfile = PAGES
  for (const [before, after, file = '_config.yml'] of [
    [undefined, recorded],
    ['title: Café # mine', `title: Café # mine\n\n${recorded}`],
    ['---\ntitle: A\n---\n', `---\n${recorded}title: A\n---\n`],
    ['edgewick:\r\n    ruby: false\r\n', 'edgewick:\r\n    jekyll: github-pages\r\n    ruby: false\r\n'],
    ['edgewick: { ruby: false }', 'edgewick: { jekyll: github-pages, ruby: false }'],
    ['edgewick: { jekyll: 3 }', 'edgewick: { jekyll: 3 }'],
    ['title = "A"\n', 'title = "A"\n\n[edgewick]\njekyll = "github-pages"\n', '_config.toml'],
  ]) {
    const root = writeSite(before === undefined ? { Gemfile } : { Gemfile, [file]: before })
    const options = { root, environment: 'development' }
    recordBuilder(await builderBeforeInit(options, SILENT), options, SILENT)
    assert.equal(readFolder(root)[file], after)
  }
})

test('a site keeps its builder through init, and check says which it is and names the posts that wait', async () => {
  const root = writeSite({
    CNAME,
    '_config.yml': 'theme: null',
    'index.md': 'Hi',
    '_posts/2999-01-01-later.md': 'Soon',
  })
  await promisify(execFile)(process.execPath, [join(CHECKOUT, 'content-bundler/cli.ts'), 'init', '--no-install', root])
  const report = await checkSite({ root, environment: 'production' })
  assert.match(asText(report), /^Following GitHub Pages, because "edgewick.jekyll" says so\.$/m)
  assert.match(asText(report), /_posts\/2999-01-01-later.md: This is published on 2999-01-01/)
})
