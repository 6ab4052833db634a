import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { SiteError } from '../../../src/errors.ts'
import { type Hash, isTruthy, toPlainHash } from '../../../src/values/types.ts'
import type { Desk } from './desk.ts'
import { newFrontMatter } from './front-matter.ts'

/** As in jekyll-compose, these go before --layout and the title. */
function defaultsFor(collection: string, { settings }: Desk): Hash {
  return toPlainHash(toPlainHash(settings.default_front_matter)[collection])
}

export function createIn(collection: string, title: string, desk: Desk): void {
  const name = collection === 'posts' ? `${desk.day}-${desk.fileName(title)}` : desk.fileName(title)
  const data = { layout: desk.flags.layout ?? 'post', title, date: desk.timestamp, ...defaultsFor(collection, desk) }
  create(join(desk.collections, `_${collection}`, name), data, desk)
}

export function createDraft(title: string, desk: Desk): void {
  const data = { layout: desk.flags.layout ?? 'post', title, ...defaultsFor('drafts', desk) }
  create(join(desk.collections, '_drafts', desk.fileName(title)), data, desk)
}

/** jekyll-compose puts it into `collections_dir`, which would then be part of its address. */
export function createPage(title: string, desk: Desk): void {
  const data = { layout: desk.flags.layout ?? 'page', title, ...defaultsFor('pages', desk) }
  create(join(desk.source, desk.fileName(title)), data, desk)
}

export function compose(title: string, desk: Desk): void {
  const { collection, post, draft } = desk.flags
  if ([collection, post, draft].filter(Boolean).length > 1) {
    throw new SiteError('A document can be in one collection only.', {
      remedy: 'Give one of --post, --draft and --collection.',
    })
  }
  createIn(collection ?? (draft ? 'drafts' : 'posts'), title, desk)
}

function create(path: string, data: Hash, desk: Desk): void {
  if (existsSync(path) && !desk.flags.force) throw desk.inTheWay(path)
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, newFrontMatter(data), { flag: desk.flags.force ? 'w' : 'wx' })
  desk.log.info(`Created ${desk.shown(path)}`)
  if (isTruthy(desk.settings.auto_open)) openInEditor(path)
}

function openInEditor(path: string): void {
  const { JEKYLL_EDITOR, VISUAL, EDITOR } = process.env
  const editor = JEKYLL_EDITOR || VISUAL || EDITOR
  if (!editor) return
  // The editor may come with flags, so a shell reads it. The path is passed apart, and needs no escapes.
  const file = process.platform === 'win32' ? '"%EDGEWICK_FILE%"' : '"$EDGEWICK_FILE"'
  spawnSync(`${editor} ${file}`, { shell: true, stdio: 'inherit', env: { ...process.env, EDGEWICK_FILE: path } })
}
