export type MaybePromise<T> = T | Promise<T>
export type Data = Record<string, unknown>
export type Priority = 'lowest' | 'lower' | 'low' | 'normal' | 'high' | 'higher' | 'highest' | number

export interface Ordering {
  priority?: Priority
}

export interface WhereToRun {
  /** Runs in the bundler, in the site's folder, where Node is at hand. The pages that need it are rendered ahead. */
  bundleTime?: boolean
}

export interface Logger {
  /** Shown with `--verbose`. */
  debug(message: string): void
  info(message: string): void
  warn(message: string): void
  /** The work goes on, and the command exits with 1. */
  error(message: string): void
}

/** Liquid's own filters, as functions. Nil gives the empty string. */
export type TextFilters = Readonly<
  Record<
    | 'absolute_url'
    | 'capitalize'
    | 'date'
    | 'date_to_xmlschema'
    | 'escape'
    | 'escape_once'
    | 'jsonify'
    | 'normalize_whitespace'
    | 'relative_url'
    | 'slugify'
    | 'smartify'
    | 'strip'
    | 'strip_html'
    | 'uri_escape'
    | 'url_decode'
    | 'xml_escape',
    (input: unknown, ...args: unknown[]) => string
  >
>
