import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tempFolder } from '../../../../../../test/support/folders.ts';
import { readActionWords } from '../../../course/lessons/markdown/actions.ts';
import { codeBlocksOf, parseMarkdown } from '../../../course/lessons/markdown/parse.ts';
import { renderMarkdown } from '../../../course/lessons/markdown/render.ts';
import { Source } from '../source.ts';
import { Translator } from './translator.ts';

const folder = tempFolder();
const source = await Source.open(folder);

/** In these, ~ stands for a backtick. */
async function translate(text: string, editorFolder = '/root') {
  const warnings: string[] = [];
  const linking = { source, pictures: [], warn: (warning) => warnings.push(warning), lessonAt: () => undefined };
  const translator = new Translator({ platform: 'Katacoda', editorFolder }, linking);
  const blocks = await translator.read({ file: `${folder}/step.md`, markdown: text.replaceAll('~', '`') });
  const markdown = translator.finish(blocks).trim();
  return { markdown, shown: markdown.replaceAll('`', '~'), warnings, questions: translator.questions };
}

test.each([
  ['~ls~{{exec}}', '[~ls~](action:run)'],
  ['~ls~{{ execute }} now', '[~ls~](action:run) now'],
  ['~ls~ {{execute copy}}', '[~ls~](action:run)'],
  ['**~ls~**{{exec}}', '**[~ls~](action:run)**'],
  ['<code>ls</code>{{exec}}', '[~ls~](action:run)'],
  ['~echo "a   b"~{{execute T2 interrupt test-x}}', '[~echo "a   b"~](action:run "terminal=2 interrupt")'],
  ['~ls~{{execute "T2" interupt}}', '[~ls~](action:run "terminal=2 interrupt")'],
  ['~~~\n[a]~~~\nText', '~~~text\n[a]\n~~~\n\nText'],
  ['~i~{{execute no-newline}}', '[~i~](action:run "no-enter")'],
  ['~^C~{{execute ctrl-seq}} ~^ESC~{{execute ctrl-seq}}', '[~Ctrl-C~](action:press) [~Esc~](action:press)'],
  ['~x~{{copy}} ~y~{{}}', '[~x~](action:copy) ~y~'],
  ['~/root/a/b.js~{{open}} ~/etc/hosts~{{open}}', '[~a/b.js~](action:open) [~nano /etc/hosts~](action:run)'],
  ['~~~plain\na\nb\n~~~{{exec interrupt}}\nAfter', '~~~bash run interrupt\na\nb\n~~~\n\nAfter'],
  ['~~~\na~~~{{exec}}', '~~~bash run\na\n~~~'],
  ['~~~\na\n~~~\n{{exec}}', '~~~bash run\na\n~~~'],
  ['~~~\na {{exec}}\n~~~', '~~~bash run\na\n~~~'],
  ['~~~sh{{execute}}\n  a\n    b\n~~~', '~~~sh run\na\n  b\n~~~'],
  ['~~~yaml{2,5}\na: 1\n~~~{{copy}}', '~~~yaml\na: 1\n~~~'],
  ['~~~output\nx\n~~~', '~~~text\nx\n~~~'],
  ['~~~.term1\nls\n~~~', '~~~bash run\nls\n~~~'],
  ['> ~~~\n> a\n> ~~~{{exec}}', '> ~~~bash run\n> a\n> ~~~'],
  ['1. Go\n   ~~~\na\n~~~{{exec}}\n2. On', '1. Go\n\n   ~~~bash run\n   a\n   ~~~\n\n2. On'],
  ['Text\n\n      ~~~\n      a\n      ~~~{{exec}}', 'Text\n\n~~~bash run\na\n~~~'],
  ['~~~\n~a~{{exec}}\n~~~', '~~~text\n~a~{{exec}}\n~~~'],
  ['<pre>~a~{{execute}} &lt;b&gt;</pre>', '~~~text\n~a~{{execute}} <b>\n~~~'],
  ["~docker inspect -f '{{.Id}}'~{{exec}} {{.Name}}", "[~docker inspect -f '{{.Id}}'~](action:run) {{.Name}}"],
  ['~~~\ndocker ps --format {{json .}}\n~~~', '~~~text\ndocker ps --format {{json .}}\n~~~'],
  [
    '<pre class="file" data-filename="a b.js" data-target="replace">\nx\n\ny\n</pre>',
    '~~~js file="a b.js"\nx\n\ny\n~~~',
  ],
  ['<pre class="file" data-filename="a" data-target="prepend">x</pre>', '~~~text file=a prepend\nx\n~~~'],
  [
    '<pre class="file" data-filename="a" data-target="insert" data-marker="<!-- > -->">x</pre>',
    '~~~text file=a replace="<!-- > -->"\nx\n~~~',
  ],
  ['<pre class="file" data-target="clipboard">x</pre>', '~~~text\nx\n~~~'],
  [
    '<details><summary>A <b>tip</b></summary>\n~~~\nls\n~~~{{exec}}\n</details>',
    '<details><summary>A tip</summary>\n\n~~~bash run\nls\n~~~\n\n</details>',
  ],
  ['<br>\n**Press** <kbd>Tab</kbd>, <name><!-- a\n\nb -->', '**Press** ~Tab~, \\<name>'],
  [
    '[Go]({{TRAFFIC_HOST1_80}}/a) ~curl {{TRAFFIC_HOST1_81}}~',
    '[Go](http://localhost:80/a) ~curl http://localhost:81~',
  ],
  ['[Ports]({{TRAFFIC_SELECTOR}})', '[Ports](action:ports)'],
  ['https://[[HOST_SUBDOMAIN]]-80-[[KATACODA_HOST]].environments.katacoda.com/a', '<http://localhost:80/a>'],
  ['See https://[[HOST_SUBDOMAIN]]-[[KATACODA_HOST]].[[KATACODA_DOMAIN]]/', 'See [the Preview tab](action:ports)'],
  ['~ping [[HOST_IP]]~{{execute}}', '[~ping 172.17.0.1~](action:run)'],
  ['[Down](#t1)\n\n##<a name="t1"></a>Task one', '[Down](#task-one)\n\n## Task one'],
])('%j becomes %j', async (text, shown) => {
  expect(await translate(text)).toMatchObject({ shown, warnings: [] });
});

test.each([
  ['~ls~{{exex}}', '[~ls~](action:run)', 'taken for `exec`'],
  ['~ls~{{ecopy}}', '[~ls~](action:copy)', 'taken for `copy`'],
  ['~ls~{{frobnicate}}', '~ls~', 'is left out'],
  ['Run {{exec}}it', 'Run it', 'follows no code'],
  ['~~~\nls', '~~~text\nls\n~~~', 'never closed'],
  ['![Map](https://example.test/a.png)', '[Picture: Map](https://example.test/a.png)', 'now links'],
  ['![Map](gone.png)', 'Picture: Map', '`gone.png` is not there'],
  ['[Up](#nowhere)', 'Up', 'no heading'],
  ['[Hi](javascript:alert(1))', 'Hi', 'plain text'],
  ['a<script>\n\nalert(1)</script>', 'a', '`<script>`'],
  ['<iframe src="https://example.test/v"></iframe>', '[Open the embedded page](https://example.test/v)', 'a link'],
  ['>>Which?<<\n\nNone', 'Which?\n\nNone', 'stays as text'],
])('%j becomes %j, with a warning', async (text, shown, warning) => {
  expect(await translate(text)).toMatchObject({ shown, warnings: [expect.stringContaining(warning)] });
});

test("a file outside the editor's folder is written from the terminal", async () => {
  const text = '<pre class="file" data-filename="/etc/a b" data-target="append">$x</pre>';
  expect((await translate(text, '/srv')).markdown).toContain("cat >>'/etc/a b' <<'END_OF_FILE'\n$x\nEND_OF_FILE");
});

test('quizzes of both platforms become questions where they stood, but not in a <pre>', async () => {
  const { shown, questions } = await translate(
    [
      '>>Name?<<\n=== web',
      '<details>\n\n>>Some?<<\n[*] ~a~{{}}\n[ ] b\n[*] c\n\n</details>',
      '{:.quiz}\nOne?\n- ( ) no\n- (x) yes',
      '<pre>\n>>Shown<<\n=== text\n</pre>',
    ].join('\n\n'),
  );
  expect(questions).toEqual([
    { id: 'question-1', kind: 'typed', prompt: 'Name?', is: 'web' },
    {
      id: 'question-2',
      kind: 'several',
      prompt: 'Some?',
      choices: [{ text: '`a`', correct: true }, { text: 'b' }, { text: 'c', correct: true }],
    },
    { id: 'question-3', kind: 'one', prompt: 'One?', choices: [{ text: 'no' }, { text: 'yes', correct: true }] },
  ]);
  expect(shown).toMatch(/question-1[^]*<\/details>\n\n~~~question\nquestion-2[^]*question-3[^]*>>Shown<</);
});

test('any command and any file name come through whole', async () => {
  const line = fc.stringMatching(/^[!-_a-}][ -_a-}]{0,20}[!-_a-}]$/);
  await fc.assert(
    fc.asyncProperty(fc.array(line, { minLength: 1, maxLength: 3 }), line, async (lines, marker) => {
      const encoded = [...marker].map((character) => `&#${character.codePointAt(0)};`).join('');
      const edit = `<pre data-filename="f" data-target="insert" data-marker="${encoded}">x</pre>`;
      const { markdown } = await translate(`~~~\n${lines.join('\n')}\n~~~{{exec}}\n${edit}`);
      const [command, file] = codeBlocksOf(parseMarkdown(markdown));
      expect([command.value, readActionWords(file.meta).options.marker]).toEqual([lines.join('\n'), marker]);
    }),
    { seed: 1, numRuns: 100 },
  );
});

test('no jumble of these forms makes it fail, or gives active HTML', async () => {
  const scrap = fc.constantFrom(
    ...[
      '\n',
      '\n\n',
      '    ',
      '> ',
      '- ',
      '1. ',
      '# ',
      '|a|\n|-|\n|',
      '~',
      '~~~',
      '{{exec}}',
      '{{}}',
      'ls',
      '[',
      '](#a)',
      '**',
    ],
    ...[
      '<pre>',
      '</pre>',
      '<details>',
      '</details>',
      '<summary>',
      '</summary>',
      '<br>',
      '<table><td>',
      '<a>',
      '<!--',
      '-->',
    ],
    ...['<img src=x onerror=y>', '<script>', '<code data-kept="9">', '>>Q<<\n=== a\n', '{{TRAFFIC_SELECTOR}}'],
  );
  await fc.assert(
    fc.asyncProperty(fc.array(scrap, { maxLength: 14, size: 'max' }), async (scraps) => {
      const html = await renderMarkdown((await translate(scraps.join(''))).markdown);
      expect(html).not.toMatch(/<script|<img|TRAFFIC|pre data-kept/);
    }),
    { seed: 1, numRuns: 300 },
  );
});
