tabs:
  news: News
  faq: Q & A
