import type { MaybePromise, Page, RenderContext } from '../api/types.ts'
import type { Builder } from '../builder.ts'
import type { Budget } from '../liquid/budget.ts'
import type { Context, LiquidHost } from '../liquid/context.ts'
import type { LiquidEngine } from '../liquid/engine.ts'
import { ListIndexes } from '../liquid/list-indexes.ts'
import type { Markdown } from '../markdown/index.ts'
import type { SiteScope } from '../site/scope.ts'
import type { Templates } from '../site/templates.ts'
import type { Time, Zone } from '../values/time.ts'
import type { Hash } from '../values/types.ts'

/** The render that a plugin's tag or filter runs in. */
export abstract class TagHost implements LiquidHost {
  abstract readonly scope: SiteScope
  abstract readonly templates: Templates
  abstract readonly budget: Budget
  abstract readonly page: Page
  /** `site`, `page` and the like. */
  abstract readonly globals: Map<string, unknown>
  abstract readonly pluginContext: RenderContext
  /** The site's own, with its plugins' tags and its Markdown settings. */
  abstract readonly languages: { readonly liquid: LiquidEngine; readonly markdown: Markdown }
  readonly indexes = new ListIndexes(() => this.scope.viewpoint.reads.watch())
  abstract convertMarkdown(text: string): MaybePromise<string>

  static of({ host }: Context): TagHost {
    if (host instanceof TagHost) return host
    throw new Error("A plugin's tag or filter ran outside a page.")
  }

  get builder(): Builder {
    return this.scope.builder
  }

  get config(): Hash {
    return this.scope.config
  }

  get zone(): Zone {
    return this.scope.zone
  }

  get now(): Time {
    return this.scope.now
  }

  get file(): string {
    return this.page.file
  }

  inOwnDomain(path: string): string {
    return this.scope.addresses.inOwnDomain(path)
  }

  smartify(text: string): string {
    return this.languages.markdown.smartify(text)
  }
}
