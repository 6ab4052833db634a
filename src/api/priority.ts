import { SiteError } from '../errors.ts'
import type { Priority } from './types.ts'

const NAMED = { lowest: -100, lower: -50, low: -10, normal: 0, high: 10, higher: 50, highest: 100 }

export function rankOf(priority: Priority = 'normal'): number {
  const rank = typeof priority === 'number' ? priority : NAMED[priority]
  if (typeof rank === 'number') return rank
  throw new SiteError(`"${priority}" is not a priority.`, {
    remedy: `Use a number, or one of: ${Object.keys(NAMED).join(', ')}.`,
  })
}

/** Keeps the list highest first, and equals in the order of their arrival. */
export function insertByRank<Entry extends { rank: number }>(list: Entry[], entry: Entry): void {
  list.splice(list.findLastIndex(({ rank }) => rank >= entry.rank) + 1, 0, entry)
}
