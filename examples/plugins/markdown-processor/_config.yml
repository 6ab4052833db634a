markdown: Plain
