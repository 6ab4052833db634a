import { isUtf8 } from 'node:buffer'
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { basename, dirname, extname, join, resolve } from 'node:path'
import { SiteError } from '../../../src/errors.ts'
import type { Desk } from './desk.ts'
import { type Changes, editFrontMatter } from './front-matter.ts'

const DAY_PREFIX = /^\d{2,4}-\d{1,2}-\d{1,2}-/

export function publish(path: string, desk: Desk): void {
  const from = find(path, desk)
  const name = `${desk.day}-${basename(from).replace(DAY_PREFIX, '')}`
  move(from, join(desk.collections, '_posts', name), { fill: { date: desk.timestamp } }, desk)
}

export function unpublish(path: string, desk: Desk): void {
  const from = find(path, desk)
  move(
    from,
    join(desk.collections, '_drafts', basename(from).replace(DAY_PREFIX, '')),
    { set: { date: undefined } },
    desk,
  )
}

/** jekyll-compose makes every file `.md`, and drops the day from a post in a subfolder. Either would lose the page. */
export function rename(path: string, title: string, desk: Desk): void {
  const { date, now } = desk.flags
  if (date !== undefined && now) throw new SiteError('There are two dates.', { remedy: 'Give --date or --now.' })
  const from = find(path, desk)
  const isRedated = date !== undefined || now === true
  const isPost = desk.shown(from).split('/').includes('_posts')
  const ownPrefix = isRedated ? undefined : DAY_PREFIX.exec(basename(from))?.[0]
  const prefix = isPost ? (ownPrefix ?? `${desk.day}-`) : ''
  const set = isRedated ? { title, date: desk.timestamp } : { title }
  move(from, join(dirname(from), prefix + desk.fileName(title, extname(from))), { set }, desk)
}

/** jekyll-compose's paths start at the collections' folder, and those that a shell completes at the current one. */
function find(path: string, { collections, source }: Desk): string {
  const places = [resolve(collections, path), resolve(source, path), resolve(path)]
  const found = places.find((place) => statSync(place, { throwIfNoEntry: false })?.isFile())
  if (found) return found
  throw new SiteError(`There is no file "${path}".`, { remedy: 'Give its path in the site, such as _drafts/idea.md.' })
}

/** Also under two spellings, on a file system that ignores case. */
function isSameFile(left: string, right: string): boolean {
  const [one, other] = [statSync(left, { bigint: true }), statSync(right, { bigint: true })]
  return left.toLowerCase() === right.toLowerCase() && one.ino === other.ino
}

function move(from: string, to: string, changes: Changes, desk: Desk): void {
  const isInPlace = existsSync(to) && isSameFile(from, to)
  if (existsSync(to) && !isInPlace && !desk.flags.force) throw desk.inTheWay(to)
  const edited = editedBytes(readFileSync(from), changes, desk.shown(from))

  // The old file goes only once the new one is whole.
  const partial = join(dirname(to), `.edgewick-${process.pid}`)
  mkdirSync(dirname(to), { recursive: true })
  writeFileSync(partial, edited, { mode: statSync(from).mode })
  renameSync(partial, to)
  if (!isInPlace) rmSync(from)
  desk.log.info(isInPlace ? `Changed ${desk.shown(to)}` : `Moved ${desk.shown(from)} to ${desk.shown(to)}`)
}

/** Latin-1 carries the bytes of any older encoding through unchanged, but can be trusted to add only ASCII. */
function editedBytes(bytes: Buffer, changes: Changes, file: string): Buffer {
  const encoding = isUtf8(bytes) ? 'utf8' : 'latin1'
  if (encoding === 'latin1' && /\P{ASCII}/u.test(JSON.stringify(changes))) {
    throw new SiteError('This file is not in UTF-8, so nothing was changed.', { file, remedy: 'Save it as UTF-8.' })
  }
  return Buffer.from(editFrontMatter(bytes.toString(encoding), changes, file), encoding)
}
