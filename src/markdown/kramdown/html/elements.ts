/** What kramdown makes of an element's content when it is asked to look inside. */
export type Content = 'block' | 'span' | 'raw'

export const setOf = (...lines: string[]): Set<string> => new Set(lines.join(' ').split(' '))

/** At the start of a line, these begin a paragraph. Any other element is a block there. */
export const SPAN_ELEMENTS = setOf(
  'a abbr acronym b bdo big br button cite code del dfn em i img input ins kbd label mark option q',
  'rb rbc rp rt rtc ruby samp select small span strong sub sup tt u var',
)

/** Inside a paragraph, the tags of these are text. */
export const BLOCK_ELEMENTS = setOf(
  'address applet article aside blockquote body caption col colgroup dd div dl dt fieldset figcaption footer form',
  'h1 h2 h3 h4 h5 h6 head header hgroup hr html iframe legend li main map menu nav ol optgroup p pre section summary',
  'table tbody td tfoot th thead tr ul',
)

export const VOID_ELEMENTS = setOf(
  'area base br col command embed hr img input keygen link meta param source track wbr',
)

const HOLD_BLOCKS = setOf(
  'address applet article aside blockquote body dd details div dl fieldset figcaption figure footer form header',
  'hgroup iframe li main map menu nav noscript object section summary td',
)
const HOLD_SPANS = setOf(
  'a abbr acronym b bdo big button caption cite del dfn dt em h1 h2 h3 h4 h5 h6 i ins label legend optgroup p q',
  'rb rbc rp rt rtc ruby select small span strong sub sup th tt',
)
const KNOWN = [SPAN_ELEMENTS, BLOCK_ELEMENTS, VOID_ELEMENTS, HOLD_BLOCKS, setOf('math script style textarea')]

/** Case matters only in the names of other elements, which may be XML. */
export function isHtmlName(lowerCaseName: string): boolean {
  return KNOWN.some((names) => names.has(lowerCaseName))
}

export function usualContent(name: string): Content {
  if (HOLD_BLOCKS.has(name)) return 'block'
  return HOLD_SPANS.has(name) ? 'span' : 'raw'
}
