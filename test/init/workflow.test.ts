import assert from 'node:assert/strict'
import { execFileSync, spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { parse } from 'yaml'
import { init } from '../../content-bundler/commands/init/init.ts'
import { gitIn } from '../support/command.ts'
import { recordingLog, writeSite } from '../support/site.ts'

const DEFAULT_BRANCH = 'github.event.repository.default_branch'
const SOURCES = { '_config.yml': '', 'index.md': '' }
const written = []

/** A repository with each branch's files, and the last branch checked out. */
function repositoryWith(branches) {
  const root = writeSite({})
  const git = gitIn(root)
  git('init')
  for (const [name, files] of Object.entries(branches)) {
    git('switch', '--orphan', name)
    writeSite(files, root)
    git('add', '.')
    git('commit', '--message', name)
  }
  return root
}

function workflowOf(repository, folder = '') {
  init(join(repository, folder), { install: false }, recordingLog())
  written.push(join(repository, '.github/workflows/edgewick.yml'))
  return parse(readFileSync(written.at(-1), 'utf8'))
}

const scriptsOf = ({ steps }) => steps.flatMap(({ run }) => run ?? [])

test('the workflow goes to the top of the repository, and gives a shell no expression', () => {
  const { on, defaults, jobs } = workflowOf(repositoryWith({ main: { 'docs/index.html': '' } }), 'docs')
  assert.equal(defaults.run['working-directory'], 'docs')
  assert.deepEqual(Object.keys(on), ['push', 'pull_request', 'delete', 'workflow_dispatch'])
  assert.ok(on.pull_request.types.includes('closed'))
  for (const { steps } of [jobs.deploy, jobs.preview]) {
    assert.deepEqual([steps[0].with.submodules, steps[0].with['fetch-depth']], ['recursive', 0])
    assert.ok(steps.some((step) => step.with?.path === '~/.cache/edgewick'))
  }
  assert.ok(scriptsOf(jobs.preview).some((script) => script.includes('gh pr comment')))
  for (const script of Object.values(jobs).flatMap(scriptsOf)) {
    assert.doesNotMatch(script, /\$\{\{|HEAD_REF|REF_NAME/)
    execFileSync('bash', ['-n', '-c', script])
  }
})

test("it installs with the site's own package manager", () => {
  for (const [files, command] of [
    [{}, 'npm ci'],
    [{ 'pnpm-lock.yaml': '' }, 'pnpm install --frozen-lockfile'],
    [{ 'yarn.lock': '' }, 'yarn install --frozen-lockfile'],
    [{ 'bun.lockb': '' }, 'bun install --frozen-lockfile'],
    [{ 'yarn.lock': '', 'package.json': '{ "packageManager": "bun@1.3.0" }' }, 'bun install --frozen-lockfile'],
  ]) {
    const { jobs } = workflowOf(writeSite({ ...SOURCES, ...files }))
    for (const job of Object.values(jobs)) assert.ok(scriptsOf(job).includes(command), command)
  }
})

test('it deploys from the branch that holds the sources', () => {
  const pagesWorkflow =
    'on: {push: {branches: [source]}}\njobs: {a: {steps: [run: jekyll build, uses: actions/deploy-pages@v4]}}'
  const program = { 'main.c': '' }
  for (const [branches, expected] of [
    [{ main: SOURCES, 'try-edgewick': SOURCES }, DEFAULT_BRANCH],
    [{ 'gh-pages': { 'index.html': '' }, main: SOURCES }, DEFAULT_BRANCH],
    [{ main: SOURCES, 'gh-pages': SOURCES }, "'gh-pages'"],
    [{ main: program, 'gh-pages': SOURCES, 'try-edgewick': SOURCES }, "'gh-pages'"],
    [{ main: program, source: { ...SOURCES, '.github/workflows/pages.yml': pagesWorkflow } }, "'source'"],
  ]) {
    const { jobs } = workflowOf(repositoryWith(branches))
    assert.ok(jobs.deploy.if.includes(`format('refs/heads/{0}', ${expected})`), Object.keys(branches).join())
    assert.equal(jobs['remove-preview'].steps[0].with.ref, `\${{ ${expected} }}`)
  }
})

const lacksActionlint = spawnSync('actionlint', ['--version']).status !== 0

test('actionlint accepts each of these workflows', { skip: lacksActionlint && 'actionlint is not installed' }, () => {
  assert.ok(written.length > 0)
  const { status, stdout } = spawnSync('actionlint', written, { encoding: 'utf8' })
  assert.equal(status, 0, stdout)
})
