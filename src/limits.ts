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
} as const
