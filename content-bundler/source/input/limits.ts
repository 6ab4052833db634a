/** Bounds on one source file. Static files are copied, not read, and have only the platform's. */
export const INPUT_LIMITS = {
  /** Bytes in a page, layout, include or data file. */
  fileSize: 64 * 1024 * 1024,
  /** The configuration is copied several times over. */
  configSize: 32 * 1024 * 1024,
  /** Values in a data file, by the weights of `data-size.ts`. */
  dataValues: 16_000_000,
  /** The same in the configuration, or in one page's front matter. */
  settingValues: 6_000_000,
  /** Characters of YAML that needs the full parser. */
  complexYamlSize: 16_000_000,
  /** Its keys, values, brackets and dashes, each of which takes about a kilobyte of memory. */
  complexYamlNodes: 1_750_000,
  /** Lists and hashes inside each other, in YAML, JSON or TOML. */
  nesting: 100,
  /** Characters that a YAML file would gain if each alias were written out. */
  aliasExpansion: 10_000_000,
  /** Rows times columns, in CSV or TSV. */
  tableCells: 10_000_000,
  tableRows: 3_000_000,
} as const
