const { mkdirSync, readFileSync, writeFileSync } = require('node:fs');
const { marked } = require('marked');

mkdirSync('dist', { recursive: true });
writeFileSync('dist/index.html', marked.parse(readFileSync('news.md', 'utf8')));
