/** Bounds on one page's render. They count work, not time: a deployed Worker's clock stands still while it computes. */
export const RENDER_LIMITS = {
  /** Blocks inside blocks, in one template. */
  blockDepth: 100,
  includeDepth: 100,
  layoutDepth: 100,
  /** Liquid tags, outputs and loop rounds. */
  steps: 50_000_000,
  /** Characters in a page, a capture or an assigned string. */
  outputSize: 400_000_000,
  /** Items in a range that a filter turns into a list. */
  rangeSize: 10_000_000,
} as const
