import { rulesOf, type ZoneRules } from './zone-rules.ts'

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
  #knownRules?: ZoneRules

  constructor(name = 'UTC') {
    this.name = name
  }

  at(epoch: number): Time {
    return new Time(epoch, this.#rules.offsetAt(epoch), 'local')
  }

  /** `wallClock` is the reading of this zone's clocks, counted as if it were UTC. */
  fromWallClock(wallClock: number): Time {
    // As in Ruby, an hour that comes twice means the second, and one that is skipped moves forward.
    const after = this.#rules.offsetAt(wallClock + DAY)
    const time = this.at(wallClock - after * MINUTE)
    return time.offset === after ? time : this.at(wallClock - time.offset * MINUTE)
  }

  localize(date: Date): Time {
    const time = asTime(date)
    if (time.kind === 'local') return time
    return time.kind === 'date' ? this.fromWallClock(time.getTime()) : this.at(time.getTime())
  }

  /** Such as "PDT" or "CET". */
  abbreviation(time: Time): string | undefined {
    return this.#rules.abbreviationAt(time.getTime())
  }

  get #rules(): ZoneRules {
    this.#knownRules ??= rulesOf(this.name)
    return this.#knownRules
  }
}

export const UTC = new Zone()
