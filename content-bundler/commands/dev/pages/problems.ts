import { describePlace, type Problem } from '../../../../src/errors.ts'
import { counted } from '../../../../src/log.ts'
import { excerpt } from './excerpt.ts'
import { type Html, html, STYLE, wholePage } from './html.ts'

const MOST_PROBLEMS = 20
/** An include that includes itself leaves a long one. */
const LONGEST_TRAIL = 12

function section(problem: Problem, sources: string[]): Html {
  const trail = (problem.trail ?? [])
    .slice(0, LONGEST_TRAIL)
    .map(
      (place) => html`<div class="faint">from <code>${describePlace(place)}</code></div>${excerpt(place, sources, 0)}`,
    )
  return html`<section>
<h2>${problem.message}</h2>
${problem.remedy && html`<p>${problem.remedy}</p>`}
${problem.file && html`<div><code>${describePlace(problem)}</code></div>`}
${excerpt(problem, sources, 3)}
${trail}
</section>`
}

function sections(problems: Problem[], sources: string[]): Html {
  // A page that fails on a broken file meets a problem that the bundler has reported too.
  const distinct = [...Map.groupBy(problems, (problem) => describePlace(problem) + problem.message).values()]
  const more = distinct.length - MOST_PROBLEMS
  const shown = distinct.slice(0, MOST_PROBLEMS).map(([problem]) => problem && section(problem, sources))
  return html`${shown}${more > 0 && html`<p class="faint">The terminal lists ${more} more.</p>`}`
}

/** In place of a page that cannot be made. */
export function errorPage(problems: Problem[], sources: string[]): string {
  const [first] = problems
  return wholePage(
    first?.file ? `Error in ${describePlace(first)}` : 'Error',
    html`<p class="alarm">Edgewick cannot make this page</p>${sections(problems, sources)}`,
  )
}

/** Laid over a page that can. The shadow root keeps its styles and the site's apart. */
export function problemPanel(problems: Problem[], sources: string[]): string {
  if (problems.length === 0) return ''
  const count = counted(problems.length, 'problem')
  return html`<edgewick-problems style="all: initial"><template shadowrootmode="open">${STYLE}
<aside><details open><summary>Edgewick found ${count}</summary>${sections(problems, sources)}</details></aside>
</template></edgewick-problems>`.text
}
