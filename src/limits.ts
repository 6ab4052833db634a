/** Bounds on one page's render. They count work, not time: a deployed Worker's clock stands still while it computes. */
export const RENDER_LIMITS = {
  /** Blocks inside blocks, in one template. */
  blockDepth: 100,
  includeDepth: 100,
  layoutDepth: 100,
  /** Liquid tags, outputs and loop rounds, with those of the documents that the page reads. */
  steps: 20_000_000,
  /** Characters in a page, a capture or an assigned string. */
  outputSize: 200_000_000,
  /** Items in a range, or in an assigned list. */
  listSize: 1_000_000,
  integerDigits: 10_000,
  /** Tags and outputs in one template. */
  templateTags: 1_500_000,
  /** Blocks, spans and runs of text in one conversion. */
  markdownElements: 5_500_000,
} as const

/** What an isolate keeps between requests, in characters of keys and values. A document's id counts as one. */
export const ISOLATE_CACHE_SIZES = {
  /** Parsed blobs of routes, records, templates and data. */
  structures: 5_000_000,
  bodies: 600_000,
  /** Converted documents and cached includes. */
  texts: 1_000_000,
  queries: 500_000,
  /** Parsed Liquid. */
  templates: 1_000_000,
}

export type CacheSizes = typeof ISOLATE_CACHE_SIZES
