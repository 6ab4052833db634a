import { SiteError } from '../errors.ts'

/** Far beyond any real page, and well within the stack. */
const MAX_DEPTH = 200

export function checkDepth(depth: number): void {
  if (depth <= MAX_DEPTH) return
  throw new SiteError(`The Markdown is nested more than ${MAX_DEPTH} deep.`, {
    remedy: 'Look for HTML tags that are never closed, or use fewer levels of lists and quotes.',
  })
}
