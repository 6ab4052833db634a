/** A seeded blog of any size. The same number always gives the same post. */

const WORDS =
  `the edge of a site renders each page when someone asks for it and keeps what was made near that reader while
older posts wait in small blobs until templates need their titles dates or words so nothing builds twice we measured
latency memory and cost on quiet mornings busy evenings long weekends with friends who write about gardens bicycles bread
compilers maps rivers music trains winter coffee`.split(/\s+/)
const TAGS = WORDS.filter((word) => word.length > 5)

export function seededRandom(seed) {
  let state = seed
  return () => {
    state = (state + 0x6d2b79f5) | 0
    const mixed = Math.imul(state ^ (state >>> 15), state | 1)
    return ((Math.imul(mixed ^ (mixed >>> 7), mixed | 61) ^ (mixed >>> 13)) >>> 0) / 2 ** 32
  }
}

const CODE = {
  js: (name) =>
    `export function ${name}(items, limit = 10) {\n  const seen = new Set() // keeps order\n  for (const item of items) {\n    if (seen.size < limit && item.kind === "${name}") seen.add(item.id)\n  }\n  return [...seen]\n}`,
  ruby: (name) =>
    `def ${name}(items, limit: 10)\n  # keeps order\n  items.select { |item| item.kind == :${name} }\n       .map(&:id)\n       .first(limit)\nend`,
  python: (name) =>
    `def ${name}(items, limit=10):\n    """Keeps order."""\n    found = [item.id for item in items if item.kind == "${name}"]\n    return found[:limit]`,
}

/** About 5 KB of Markdown, with two blocks of code. */
export function post(number) {
  const random = seededRandom(number + 1)
  const pick = (list) => list[Math.floor(random() * list.length)]
  const words = (count) => Array.from({ length: count }, () => pick(WORDS)).join(' ')
  const decorations = [
    (text) => `*${text}*`,
    (text) => `**${text}**`,
    (text) => `\`${text}\``,
    (text) => `[${text}](/about/)`,
    (text) => `"${text}"`,
  ]
  const sentence = () => `The ${words(6)} ${random() < 0.4 ? pick(decorations)(words(2)) : words(2)} ${words(6)}.`
  const paragraph = () => Array.from({ length: 5 }, sentence).join(' ')
  const code = (language = pick(Object.keys(CODE))) => `\`\`\`${language}\n${CODE[language](pick(TAGS))}\n\`\`\``
  const section = () => [`## On ${words(3)}`, paragraph(), paragraph(), code(), paragraph()]
  const list = Array.from({ length: 4 }, () => `- ${words(7)}`).join('\n')
  return {
    slug: `post-${number}`,
    date: new Date(Date.UTC(2000, 0, 1) + number * 2 * 3_600_000).toISOString().slice(0, 19),
    title: `Notes on ${words(4)}`,
    tags: [...new Set([pick(TAGS), pick(TAGS), pick(TAGS)])],
    body: `${[paragraph(), ...section(), list, ...section(), `> ${sentence()}`, paragraph(), paragraph(), paragraph()].join('\n\n')}\n`,
  }
}

export const postUrl = (number) => `/posts/post-${number}/`

export function postFile(number) {
  const { slug, date, title, tags, body } = post(number)
  const frontMatter = `title: ${title}\ndate: ${date.replace('T', ' ')} +0000\ntags: [${tags.join(', ')}]`
  return [`_posts/${date.slice(0, 10)}-${slug}.md`, `---\n${frontMatter}\n---\n${body}`]
}

export const BLOG_TEMPLATES = {
  '_config.yml': `title: A blog
url: https://example.com
permalink: /posts/:title/
paginate: 10
paginate_path: /page/:num/
plugins: [jekyll-feed, jekyll-sitemap, jekyll-paginate]
defaults: [{ scope: { type: posts }, values: { layout: post } }]
`,
  '_layouts/default.html': `<!doctype html>
<html><head><title>{{ page.title | default: site.title | escape }}</title></head>
<body>{% include recent.html %}<main>{{ content }}</main></body></html>
`,
  '_includes/recent.html': `<nav>{% for post in site.posts limit: 5 %}<a href="{{ post.url | relative_url }}">{{ post.title | escape }}</a>{% endfor %}</nav>`,
  '_layouts/post.html': `---
layout: default
---
<h1>{{ page.title | escape }}</h1><time>{{ page.date | date: "%B %-d, %Y" }}</time>
{% for tag in page.tags %}<span class="tag">{{ tag }}</span>{% endfor %}
{{ content }}
{% if page.previous %}<a rel="prev" href="{{ page.previous.url }}">{{ page.previous.title | escape }}</a>{% endif %}
{% if page.next %}<a rel="next" href="{{ page.next.url }}">{{ page.next.title | escape }}</a>{% endif %}
`,
  'index.html': `---
layout: default
---
{% for post in paginator.posts %}<h2><a href="{{ post.url }}">{{ post.title | escape }}</a></h2>{{ post.excerpt }}{% endfor %}
<a href="{{ paginator.next_page_path }}">Older</a>
`,
  'archive.html': `---
layout: default
---
{% for post in site.posts %}<li>{{ post.date | date: "%Y-%m-%d" }} <a href="{{ post.url }}">{{ post.title | escape }}</a></li>{% endfor %}
`,
  'search.json': `---
---
[{% for post in site.posts %}{"url":{{ post.url | jsonify }},"text":{{ post.content | strip_html | truncatewords: 100 | jsonify }}}{% unless forloop.last %},{% endunless %}{% endfor %}]
`,
}

/** `{ path: content }` of a Jekyll site. */
export function blog(posts) {
  return { ...BLOG_TEMPLATES, ...Object.fromEntries(Array.from({ length: posts }, (_, number) => postFile(number))) }
}
