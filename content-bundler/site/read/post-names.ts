import { basename } from '../../../src/values/paths.ts'
import { problemWithDate } from '../../source/input/dates.ts'
import { attempt } from '../attempt.ts'
import type { Site } from '../model/site.ts'
import { DATED_NAME } from './documents.ts'

const MARKDOWN_POST = /^(?!readme\.).*\.(?:md|markdown)$/i

/** Whether a file in `_posts` is named as a post. Jekyll passes over any other in silence. */
export function checkPostName({ project: { files, log }, zone }: Site, file: string): boolean {
  const date = DATED_NAME.exec(basename(file))?.[1]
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
