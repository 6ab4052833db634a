import type { MaybePromise, Page, RenderContext } from '../api/types.ts'
import type { DocumentRecord } from '../bundle/format.ts'
import type { BundleReader } from '../bundle/reader.ts'
import type { Step } from '../chain/chain.ts'
import { subtypeOf } from '../chain/formats.ts'
import { runStep } from '../chain/run-step.ts'
import type { Budget } from '../liquid/budget.ts'
import { PluginContext } from '../plugin/render-context.ts'
import { TagHost } from '../plugin/tag-host.ts'
import { globalVariables } from '../plugin/variables.ts'
import { BundleScope } from '../site/bundle-scope.ts'
import { DocumentDrop } from '../site/document-drop.ts'
import { excerptSeparator, excerptSource } from '../site/excerpt.ts'
import type { SiteScope } from '../site/scope.ts'
import { SiteDrop } from '../site/site-drop.ts'
import { type TemplateObserver, Templates } from '../site/templates.ts'
import type { Viewpoint } from '../site/viewpoint.ts'
import { deepCopy } from '../values/merge.ts'
import type { OpenSite } from './open-site.ts'

/** Follows the requested page's render, for `edgewick explain`. */
export interface Observer extends TemplateObserver {
  /** Gives what to call when the step is done. */
  step(step: Step): () => void
}

/** What the renders of one request have in common. */
export interface RequestWork {
  readonly site: OpenSite
  readonly reader: BundleReader
  readonly budget: Budget
}

/** One render of one document: its page, its variables, and the site as it sees it. Making one may suspend. */
export class View extends TagHost {
  readonly site: OpenSite
  readonly scope: SiteScope
  readonly templates: Templates
  readonly budget: Budget
  readonly record: DocumentRecord
  readonly page: Page
  readonly globals: Map<string, unknown>
  readonly pluginContext: RenderContext = new PluginContext(this)
  readonly observer?: Observer
  /** The content as later pages see it: converted, and untouched by layouts and `post_render` hooks. */
  contentForOthers?: string

  constructor(work: RequestWork, viewpoint: Viewpoint, observer?: Observer) {
    super()
    this.site = work.site
    this.budget = work.budget
    this.observer = observer
    this.scope = new BundleScope(work.site, work.reader, viewpoint)
    this.record = work.reader.record(viewpoint.id)
    this.page = this.#makePage()
    this.templates = new Templates(this.scope, this.page.file, observer)
    this.globals = this.#makeGlobals()
  }

  get languages(): OpenSite {
    return this.site
  }

  /** Call it before the content is converted. */
  excerptSource(): string {
    if (this.record.ownExcerpt !== undefined) return this.record.ownExcerpt
    return excerptSource(
      this.page.content,
      excerptSeparator(this.record.data, this.config),
      this.site.liquid,
      this.builder,
    )
  }

  convertMarkdown(text: string): MaybePromise<string> {
    const step = this.site.registry.chain.conversion('markdown', 'html')
    return this.budget.converting(text, () => runStep(step, text, this.pluginContext))
  }

  #makePage(): Page {
    const { record, scope } = this
    return {
      path: record.path,
      file: record.file ?? record.path,
      line: record.line,
      url: scope.addressOf(record),
      collection: scope.reader.table(scope.viewpoint.id).label,
      outputExtension: record.extension,
      draft: record.draft === true,
      content: scope.decode(record.body) as string,
      data: deepCopy(scope.decodeAll(record.data)),
      output: '',
    }
  }

  #makeGlobals(): Map<string, unknown> {
    const { record, scope } = this
    const { environment, theme, variables } = scope.reader.manifest
    // Line breaks keep a highlighted block out of the paragraph before it.
    const highlighterMargin = subtypeOf(record.format) === 'markdown' ? '\n' : null
    return new Map<string, unknown>([
      ...globalVariables(this.site.config, environment),
      ...(variables ? Object.entries(scope.decodeAll(variables)) : []),
      ['site', new SiteDrop(scope)],
      ['page', new DocumentDrop(scope, scope.viewpoint.id, this.page)],
      ['paginator', scope.decode(record.paginator) ?? null],
      ['jekyll', { version: this.builder.version, environment }],
      ['theme', scope.decode(theme)],
      ['layout', null],
      ['content', null],
      ['highlighter_prefix', highlighterMargin],
      ['highlighter_suffix', highlighterMargin],
    ])
  }
}
