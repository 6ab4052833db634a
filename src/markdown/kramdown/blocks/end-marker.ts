import { type Rule, token } from '../tokens.ts'
import { END_MARKER } from './boundaries.ts'

/** A line with only `^` keeps two blocks apart. */
export const endMarker: Rule = {
  leads: '^',
  read: (run) => (run.take(END_MARKER) ? run.block(token('marker', '^')) : undefined),
}
