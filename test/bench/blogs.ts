import { BLOG_TEMPLATES, post, postFile } from '../support/blog.ts'
import { writeSite } from '../support/site.ts'

/* The same blog for each generator. The peers get the same pages where they have a way to make them. */

const HUGO_TEMPLATES = {
  'config.yaml': `{ baseURL: "https://example.com", title: A blog, paginate: 10, rssLimit: 10, disableKinds: [taxonomy, term, section],
  outputs: { home: [HTML, RSS, JSON] }, markup: { highlight: { noClasses: false } } }`,
  'content/archive.md': '---\nlayout: archive\n---\n',
  'layouts/_default/baseof.html': `<!doctype html><html><head><title>{{ .Title }}</title></head>
<body>{{ partialCached "recent.html" . }}<main>{{ block "main" . }}{{ end }}</main></body></html>`,
  'layouts/partials/recent.html':
    '<nav>{{ range first 5 site.RegularPages }}<a href="{{ .RelPermalink }}">{{ .Title }}</a>{{ end }}</nav>',
  'layouts/_default/single.html': `{{ define "main" }}<h1>{{ .Title }}</h1><time>{{ .Date.Format "January 2, 2006" }}</time>
{{ range .Params.tags }}<span class="tag">{{ . }}</span>{{ end }}{{ .Content }}
{{ with .Prev }}<a rel="prev" href="{{ .RelPermalink }}">{{ .Title }}</a>{{ end }}
{{ with .Next }}<a rel="next" href="{{ .RelPermalink }}">{{ .Title }}</a>{{ end }}{{ end }}`,
  'layouts/_default/archive.html': `{{ define "main" }}{{ range site.RegularPages }}<li>{{ .Date.Format "2006-01-02" }} <a href="{{ .RelPermalink }}">{{ .Title }}</a></li>{{ end }}{{ end }}`,
  'layouts/index.html':
    '{{ define "main" }}{{ range .Paginator.Pages }}<h2><a href="{{ .RelPermalink }}">{{ .Title }}</a></h2>{{ .Summary }}{{ end }}{{ end }}',
  'layouts/index.json':
    '[{{ range $at, $post := site.RegularPages }}{{ if $at }},{{ end }}{"url":{{ .RelPermalink | jsonify }},"text":{{ delimit (first 100 .PlainWords) " " | jsonify }}}{{ end }}]',
}

const HUGO_POSTS_ALONE = {
  'config.yaml': `{ baseURL: "https://example.com", title: A blog, markup: { highlight: { noClasses: false } },
  disableKinds: [taxonomy, term, section, home, RSS, sitemap, robotsTXT, "404"] }`,
  ...Object.fromEntries(Object.entries(HUGO_TEMPLATES).filter(([path]) => /baseof|recent|single/.test(path))),
}

const OWN_PLUGIN = `export default (plugin) =>
  plugin.hook('posts', 'post_render', (post) => void (post.output += \`<!-- \${post.url} -->\`))`

/** Eleventy gets the post pages alone, and colours no code: both need plugins. */
const ELEVENTY_TEMPLATES = {
  'posts/posts.json': '{ "layout": "post.liquid" }',
  '_includes/post.liquid': `<!doctype html><html><head><title>{{ title | escape }}</title></head>
<body><main><h1>{{ title | escape }}</h1><time>{{ page.date | date: "%B %-d, %Y" }}</time>
{% for tag in topics %}<span class="tag">{{ tag }}</span>{% endfor %}{{ content }}</main></body></html>`,
}

function peerPost(folder, tagsKey) {
  return (number) => {
    const { slug, date, title, tags, body } = post(number)
    return [
      `${folder}/${slug}.md`,
      `---\ntitle: ${title}\ndate: ${date}Z\n${tagsKey}: [${tags.join(', ')}]\n---\n${body}`,
    ]
  }
}

const KINDS = {
  jekyll: [BLOG_TEMPLATES, postFile],
  copy: [BLOG_TEMPLATES, postFile],
  withPlugin: [{ ...BLOG_TEMPLATES, '_plugins/stamp.js': OWN_PLUGIN }, postFile],
  hugo: [HUGO_POSTS_ALONE, peerPost('content/posts', 'tags')],
  hugoWhole: [HUGO_TEMPLATES, peerPost('content/posts', 'tags')],
  eleventy: [ELEVENTY_TEMPLATES, peerPost('posts', 'topics')],
}
const written = new Map()

/** The folder of a blog, which is written on first use. */
export function blogFolder(posts, kind = 'jekyll') {
  const key = `${kind} ${posts}`
  if (!written.has(key)) {
    const [templates, fileOf] = KINDS[kind]
    const root = writeSite(templates)
    for (let number = 0; number < posts; number++) writeSite(Object.fromEntries([fileOf(number)]), root)
    written.set(key, root)
  }
  return written.get(key)
}
