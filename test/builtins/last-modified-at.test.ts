import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { utimesSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { bothWays } from '../support/plugins.ts'
import { build, page, temporaryFolder, writeSite } from '../support/site.ts'

const repository = temporaryFolder()
function git(args, day = '2020-01-01') {
  const date = `${day}T23:30:00Z`
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.org', '-c', 'commit.gpgsign=false']
  const env = { ...process.env, GIT_AUTHOR_DATE: '2001-01-01T00:00:00Z', GIT_COMMITTER_DATE: date }
  execFileSync('git', [...identity, ...args], { cwd: repository, env, stdio: 'ignore' })
}
function commit(day, files) {
  writeSite(files, join(repository, 'site'))
  git(['add', '.'])
  git(['commit', '-m', day], day)
}
const dated = (note) => page('{% last_modified_at %} {% last_modified_at %F %} {{ page.last_modified_at }}', { note })

git(['init', '-b', 'main'])
commit('2020-01-01', {
  '_config.yml': 'plugins: [jekyll-last-modified-at]\ntimezone: Europe/Berlin',
  'old é.html': dated(),
  'merged.html': dated(),
  'mended.html': dated(),
  '_posts/2019-01-01-post.html': dated(),
})
git(['switch', '-c', 'side'])
commit('2020-02-01', { 'merged.html': dated('side') })
git(['switch', 'main'])
commit('2020-03-01', { '_posts/2019-01-01-post.html': dated('edited') })
git(['merge', '--no-commit', 'side'])
commit('2020-04-01', { 'mended.html': dated('in the merge') })

test("a file has the time of its last commit, in the site's zone, or else its own", async (t) => {
  const site = writeSite({ 'new.html': dated() }, join(repository, 'site'))
  utimesSync(join(site, 'new.html'), 0, new Date('2021-05-05T10:00:00Z'))
  const { files, warnings } = await bothWays(t, site)
  assert.deepEqual(files, {
    '2019/01/01/post.html': '02-Mar-20 2020-03-02 2020-03-02 00:30:00 +0100',
    'mended.html': '02-Apr-20 2020-04-02 2020-04-02 01:30:00 +0200',
    'merged.html': '02-Feb-20 2020-02-02 2020-02-02 00:30:00 +0100',
    'new.html': '05-May-21 2021-05-05 2021-05-05 12:00:00 +0200',
    'old é.html': '02-Jan-20 2020-01-02 2020-01-02 00:30:00 +0100',
  })
  assert.deepEqual(warnings, [])
})

test('a shallow clone gets a warning', async () => {
  const clone = temporaryFolder()
  git(['clone', '--depth', '1', `file://${repository}`, clone])
  const { warnings } = await build(join(clone, 'site'))
  assert.match(warnings.join(), /shallow clone.*fetch-depth: 0/s)
})
