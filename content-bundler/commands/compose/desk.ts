import { join, relative, sep } from 'node:path'
import { SiteError } from '../../../src/errors.ts'
import type { Log } from '../../../src/log.ts'
import { parseTime } from '../../../src/values/parse-time.ts'
import { slugify } from '../../../src/values/slugify.ts'
import { strftime } from '../../../src/values/strftime.ts'
import { toText } from '../../../src/values/text.ts'
import { type Time, UTC, Zone } from '../../../src/values/time.ts'
import { type Hash, toPlainHash } from '../../../src/values/types.ts'
import { folderSetting, loadConfig, type SiteOptions } from '../../source/config/load.ts'

export interface ComposeFlags {
  extension?: string
  layout?: string
  date?: string
  now?: boolean
  timestampFormat?: string
  force?: boolean
  collection?: string
  post?: boolean
  draft?: boolean
}

/** What the writing commands know of the site, the flags and the time. */
export class Desk {
  readonly flags: ComposeFlags
  readonly log: Log
  /** Absolute, as is the next. */
  readonly source: string
  /** Where `_posts` and `_drafts` are. */
  readonly collections: string
  /** `jekyll_compose` of the configuration. */
  readonly settings: Hash
  readonly #date: Time

  constructor(options: SiteOptions, flags: ComposeFlags, log: Log) {
    const { source, config } = loadConfig(options, log)
    this.flags = flags
    this.log = log
    this.source = source
    this.collections = join(source, folderSetting(config.collections_dir))
    this.settings = toPlainHash(config.jekyll_compose)
    const zone = new Zone(toText(config.timezone) || new Intl.DateTimeFormat().resolvedOptions().timeZone)
    const now = zone.at(Date.now())
    this.#date = flags.date === undefined ? now : dayOf(flags.date, now)
  }

  /** For the name of a post. */
  get day(): string {
    return strftime(this.#date, '%Y-%m-%d')
  }

  /** For front matter. */
  get timestamp(): string {
    return strftime(this.#date, this.flags.timestampFormat ?? '%Y-%m-%d %H:%M %z')
  }

  /** `usualExtension` has its dot. */
  fileName(title: string, usualExtension = '.md'): string {
    const slug = slugify(title)
    if (slug === '') throw new SiteError(`"${title}" gives no file name.`, { remedy: 'Put a letter or digit in it.' })
    return slug + (this.flags.extension?.replace(/^\.?/, '.') ?? usualExtension)
  }

  shown(path: string): string {
    return relative(this.source, path).split(sep).join('/')
  }

  inTheWay(path: string): SiteError {
    const remedy = 'Choose another title, or use --force to replace it.'
    return new SiteError('This file exists already, so nothing was changed.', { file: this.shown(path), remedy })
  }
}

/** jekyll-compose keeps only the day of a --date, and starts it in UTC whatever the site's zone. */
function dayOf(text: string, now: Time): Time {
  const time = parseTime(text, UTC, now)
  if (!time) throw new SiteError(`"${text}" is not a date.`, { remedy: 'Write it as --date 2024-12-31.' })
  return UTC.at(time.wallClock.setUTCHours(0, 0, 0, 0))
}
