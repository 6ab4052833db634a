import type { Data } from './common.ts'

export interface NewCopy {
  /** Where it is published, below the baseurl. */
  folder: string
  /** Settings that it has in place of the site's. */
  config?: Data
}
