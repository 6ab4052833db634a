import { SiteError } from '../errors.ts'

export const MINUTE = 60_000
export const DAY = 86_400_000

/** `local` is in the site's zone, `fixed` keeps the offset it was written with, and `date` has no time of day. */
export type TimeKind = 'local' | 'fixed' | 'utc' | 'date'

/** A moment that remembers its offset, as Ruby's Time does. */
export class Time extends Date {
  /** Minutes east of UTC. */
  readonly offset: number
  readonly kind: TimeKind

  constructor(epoch: number, offset: number, kind: TimeKind) {
    super(epoch)
    this.offset = offset
    this.kind = kind
  }

  /** A Date whose UTC fields show this time's wall clock. */
  get wallClock(): Date {
    return new Date(this.getTime() + this.offset * MINUTE)
  }
}

/** Plugins may give plain dates, which count as UTC. */
export function asTime(date: Date): Time {
  return date instanceof Time ? date : new Time(date.getTime(), 0, 'fixed')
}

/** The site's `timezone:`. It never depends on the machine. */
export class Zone {
  readonly name: string
  #offsetFormat?: Intl.DateTimeFormat

  constructor(name = 'UTC') {
    this.name = name
  }

  at(epoch: number): Time {
    return new Time(epoch, this.#offsetAt(epoch), 'local')
  }

  /** `wallClock` is the reading of this zone's clocks, counted as if it were UTC. */
  fromWallClock(wallClock: number): Time {
    // As in Ruby, an hour that comes twice means the second, and one that is skipped moves forward.
    const after = this.#offsetAt(wallClock + DAY)
    const time = this.at(wallClock - after * MINUTE)
    return time.offset === after ? time : this.at(wallClock - time.offset * MINUTE)
  }

  localize(date: Date): Time {
    const time = asTime(date)
    if (time.kind === 'local') return time
    return time.kind === 'date' ? this.fromWallClock(time.getTime()) : this.at(time.getTime())
  }

  /** Such as "PDT" or "CET". Each locale knows only its own region's names. */
  abbreviation(time: Time): string | undefined {
    if (this.name === 'UTC') return 'UTC'
    return ['en-US', 'en-GB', 'en-AU', 'en-IN', 'en-ZA', 'ja-JP']
      .map((locale) => new Intl.DateTimeFormat(locale, { timeZone: this.name, timeZoneName: 'short' }))
      .map((format) => format.formatToParts(time).find((part) => part.type === 'timeZoneName')?.value)
      .find((name) => name && /^[A-Z]+$/.test(name))
  }

  #offsetAt(epoch: number): number {
    if (this.name === 'UTC') return 0
    this.#offsetFormat ??= offsetFormat(this.name)
    const [, sign, hours, minutes] = /GMT([+-])(\d\d):(\d\d)/.exec(this.#offsetFormat.format(epoch)) ?? []
    return sign ? (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) || 0 : 0
  }
}

function offsetFormat(timeZone: string): Intl.DateTimeFormat {
  try {
    return new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' })
  } catch {
    throw new SiteError(`"${timeZone}" is not a time zone.`, { remedy: 'Use an IANA name, such as Europe/Paris.' })
  }
}

export const UTC = new Zone()
