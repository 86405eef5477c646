import { expect, test } from 'vitest';
import { readScript } from './statements.ts';

function read(source: string) {
  const { text, statements, unreadFrom } = readScript(source);
  return {
    statements: statements.map(({ start, end }) => text.slice(start, end)),
    unread: unreadFrom === undefined ? '' : text.slice(unreadFrom),
  };
}

test.each([
  'docker run \\\n  nginx # a comment that ends in \\\n',
  'a |\n  b &&\n  c\n',
  "cat >a <<'END' && cat >b <<-TWO\nif (\nEND\n\tdone\n\tTWO\n",
  'if a; then\n  for x in done fi; do\n    b\n  done\nfi >log\n',
  'echo "two\nlines" "$(a "b" | c)" $((1 + 2))\n',
  '(\n  cd x\n  make\n)\n',
  '{\n  a\n} >b\n',
  '[[ -e a &&\n  -e b\n]]\n',
])('%j is one statement', (statement) => {
  expect(read(`first\n${statement}# comment\nlast`)).toEqual({
    statements: ['first\n', statement, 'last\n'],
    unread: '',
  });
});

test.each([
  'case $a in\n  b) c ;;\nesac\n',
  'docker() {\n  a\n}\n',
  'cat <<END\n END\nrm a\nEND\n',
  'cat <<END\nnever ended\n',
  'echo "never closed\n',
  'echo $(echo ")")\n',
  'a=$(\n  b # )\n)\n',
  "echo $'it\\'s'\necho \\'\n",
  '>empty\n',
  'if a; then\n',
])('nothing is read from %j on', (rest) => {
  expect(read(`first\n${rest}last\n`)).toEqual({ statements: ['first\n'], unread: `${rest}last\n` });
});
