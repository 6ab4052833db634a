/* What a Worker renders as it starts, besides the site's own pages. Between them they take the usual ways through the code. */

export const MARKDOWN = `# A "title"

Text with *emphasis*, __weight__, \`a < b\`, ~~less~~, [a link](/a "Title"), [another][b], ![a picture](/c.png){: .wide},
<b class="d">HTML</b> &amp; <https://example.com> -- it's all here... \\* 1 > 0 & a_b.[^note]  
A new line.

Under lined
-----------

### The third {#id}
{: .no_toc }

* Contents
{:toc}

- One
  - [x] Two
- Three

1. Four

   Five

> A quote
> goes on

| Left | Right |
|:-----|------:|
| \`a\` | 1 |

<div class="box" markdown="1">
*Inside*
</div>

<!-- A comment -->
<p><img src="a.png" alt="" /></p>

---

    indented

\`\`\`
plain
\`\`\`

[b]: /b
[^note]: A note.
`

export const LIQUID = `{% assign words = "b a" | split: " " | sort | reverse %}{%- capture text -%}{{ words.size | plus: 1 }}{% endcapture %}
{% for word in words limit: 2 %}{% if word == "a" and forloop.first %}{{ word | escape | relative_url }}{% else %}
{{ "2020-01-01" | date: "%b %-d, %Y" | default: text | strip_html | truncate: 9 | append: word | replace: "a", "b" }}
{% endif %}{% endfor %}{% comment %}{% endcomment %}{% raw %}{{ }}{% endraw %}{{ "a" | absolute_url | strip }}
{% unless text contains "a" %}{% case text %}{% when "3" %}{{ words | join: "," | slugify }}{% endcase %}{% endunless %}`
