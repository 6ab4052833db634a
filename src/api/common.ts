export type MaybePromise<T> = T | Promise<T>
export type Data = Record<string, unknown>
export type Priority = 'lowest' | 'lower' | 'low' | 'normal' | 'high' | 'higher' | 'highest' | number

export interface Ordering {
  priority?: Priority
}

export interface Logger {
  /** Shown with `--verbose`. */
  debug(message: string): void
  info(message: string): void
  warn(message: string): void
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
