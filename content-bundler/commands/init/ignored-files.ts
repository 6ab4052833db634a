import { appendFileSync, existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Log } from '../../../src/log.ts'
import { askGit } from './programs.ts'

const IGNORED = ['node_modules', '.edgewick', '.wrangler', '.dev.vars']

/** Has git ignore what the tools write, but none of `needed`. Many sites ignore lockfiles, or `*.tgz`. */
export function completeGitignore(site: string, needed: string[], log: Log): void {
  const path = join(site, '.gitignore')
  const text = existsSync(path) ? readFileSync(path, 'utf8') : ''
  const present = text.split('\n').map((line) => line.trim().replace(/^\/|\/$/g, ''))
  const hidden = askGit(site, 'check-ignore', '--', ...needed)?.split('\n') ?? []
  // The archive's name changes with each upgrade.
  const exceptions = hidden.map((name) => `!/${name.replace(/[^/]*\.tgz$/, '*.tgz')}`)
  const missing = [...IGNORED, ...exceptions].filter((line) => !present.includes(line))
  if (missing.length === 0) return
  const lineBreak = text.includes('\r\n') ? '\r\n' : '\n'
  appendFileSync(path, [...(/[^\n]$/.test(text) ? [''] : []), ...missing, ''].join(lineBreak))
  log.info(`${text === '' ? 'Created' : 'Added to'} .gitignore`)
}
