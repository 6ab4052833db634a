import type { Data, Logger, WhereToRun } from './common.ts'
import type { TemplateContext } from './render.ts'

export interface TagOptions extends WhereToRun {
  /** With `false` the markup is not read as arguments, and the tag has only `raw`. */
  parse?: boolean
}

export interface BlockOptions extends TagOptions {
  /** With `false`, `body` is the source, for the block to use as it is or to `expand`. */
  render?: boolean
  /** Tags and blocks that exist only inside this one. They print nothing, and are gathered in `children`. */
  children?: Record<string, 'tag' | 'block'>
}

export interface Tag extends TemplateContext {
  readonly name: string
  /** The markup after the tag's name, as written. */
  readonly raw: string
  /** Each `name=value`, and `true` for each bare word. */
  readonly args: Readonly<Record<string, string | true | undefined>>
  /** The arguments that have no name, in order and without their quotes. */
  readonly positional: readonly string[]
  readonly layout: Data | undefined
  readonly paginator: Data | undefined
  readonly theme: Data | undefined
  /** `JEKYLL_ENV`. Any other environment counts as production. */
  readonly mode: 'development' | 'production' | 'test'
  /** The section of `_config.yml` that has the tag's name. */
  readonly options: Data
  readonly log: Logger
  /** The tag's own type of error. */
  readonly Error: new (
    message: string,
  ) => Error
  /** The markup without the arguments of these names. */
  remaining(...names: string[]): string
  include(name: string, parameters?: Data): Promise<string>
  /** Renders the tag of the same name that this one replaced, by default with the same markup and body. */
  next(markup?: string, body?: string): Promise<string>
}

export interface Block extends Tag {
  readonly body: string
  /** The child tags that ran in the body, in order. */
  readonly children: readonly Block[]
}
