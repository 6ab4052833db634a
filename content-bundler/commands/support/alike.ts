import { describePlace, type Problem } from '../../../src/errors.ts'
import { counted } from '../../../src/log.ts'

/** A file's name in a message, unless it is in quotes: there it is the fault, and not where the fault is. */
const FILE_NAME = /(?<=^|\s)[^\s"]+\.[a-z]\w*(?::\d+)?(?=[,:.]?(?:\s|$))/gi
const PLACES_NAMED = 5

function placesIn(problem: Problem): string[] {
  return [...(problem.file === undefined ? [] : [describePlace(problem)]), ...(problem.message.match(FILE_NAME) ?? [])]
}

function withCount<T extends Problem>([first, ...others]: [T, ...T[]]): T {
  const known = placesIn(first)
  const places = new Set(others.map((other) => placesIn(other).find((place) => !known.includes(place))))
  places.delete(undefined)
  if (places.size === 0) return first
  const listed = [...places].slice(0, PLACES_NAMED).join(', ')
  const rest = places.size > PLACES_NAMED ? ', and more: --verbose lists them' : ''
  return { ...first, message: `${first.message} (In ${counted(places.size + 1, 'place')}; also ${listed}${rest}.)` }
}

/** Problems that differ only in their files become one, which counts them. */
export function mergeAlike<T extends Problem>(problems: T[]): T[] {
  const groups = Map.groupBy(problems, ({ message, remedy }) => `${message}\n${remedy}`.replace(FILE_NAME, ''))
  return Array.from(groups.values(), (group) => withCount(group as [T, ...T[]]))
}
