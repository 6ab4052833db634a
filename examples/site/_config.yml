title: Field Notes
description: A small Jekyll site, rendered at the edge one page at a time.
permalink: /:year/:title/
paginate: 5
plugins: [jekyll-feed, jekyll-seo-tag, jekyll-sitemap, jekyll-paginate]

sass:
  style: compressed

defaults:
  - scope: { type: posts }
    values: { layout: post }

edgewick:
  jekyll: 4
