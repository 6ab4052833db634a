import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { beforeEach, test } from 'node:test'
import { chooseBuilder } from '../../content-bundler/project/choose-builder.ts'
import { SILENT } from '../../content-bundler/project/silent-log.ts'
import { loadConfig } from '../../content-bundler/source/config/load.ts'
import { SourceFiles } from '../../content-bundler/source/input/source-files.ts'
import { writeSite } from '../support/site.ts'
import { isolateThemes } from '../support/themes.ts'

beforeEach(() => isolateThemes())

function choose(root) {
  const { config } = loadConfig({ root, environment: 'development' })
  return chooseBuilder({ root, config, files: new SourceFiles(root, SILENT) })
}

const lock = (...gems) => `GEM\n  specs:\n${gems.map((gem) => `    ${gem}\n`).join('')}`
const PAGES = 'gem "github-pages"'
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
