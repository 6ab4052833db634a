import { isUtf8 } from 'node:buffer'
import { readFileSync } from 'node:fs'
import { basename } from '../../../src/values/paths.ts'
import { problemWithDate } from '../../source/input/dates.ts'
import { attempt } from '../attempt.ts'
import type { Site } from '../model/site.ts'
import { datedName } from './documents.ts'

const MARKDOWN_POST = /^(?!readme\.).*\.(?:md|markdown)$/i

/** Whether a file in `_posts` is named as a post. Jekyll passes over any other in silence. `entry` is its path below that folder. */
export function checkPostName({ project: { files, log }, zone, builder }: Site, file: string, entry: string): boolean {
  const date = datedName(entry, builder)?.date
  // Jekyll 3 tries each file in a dated folder, and passes over the pictures.
  const isInDatedFolder = date !== undefined && entry.includes('/') && !datedName(basename(file), builder)
  if (isInDatedFolder && !isUtf8(readFileSync(files.absolute(file)))) return false
  if (date !== undefined) {
    const problem = problemWithDate(date, zone)
    if (problem) log.warn({ ...problem, file, remedy: 'Start the name with a date such as 2024-12-31.' })
  } else if (MARKDOWN_POST.test(basename(file)) || attempt(log, () => files.startsWithFrontMatter(file))) {
    log.warn({
      file,
      message: 'This post is left out, as in Jekyll: its name is not a date, a hyphen, a title and an extension.',
      remedy: 'Name it like 2024-12-31-my-title.md, or move it to _drafts.',
    })
  }
  return date !== undefined
}
