import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { installation } from '../../common/installation.ts';
import { loadCourse } from '../../course/lessons/load-course.ts';
import { fillIn } from '../../course/lessons/values.ts';
import { soleDockerCommand } from './docker-command.ts';
import { planVariants } from './plan.ts';
import { readScript } from './statements.ts';
import { variantsOf } from './variants.ts';

const scriptOf = (solution: string, name: string, oddValues: string[] = []) =>
  variantsOf(solution, '', oddValues)
    .variants.find((variant) => variant.name === name)
    ?.script.replace(/ +/g, ' ')
    .trim();

const leftOut = (solution: string) =>
  variantsOf(solution)
    .variants.filter(({ expectation }) => expectation === 'fail')
    .map(({ name }) => name.replace('without ', ''));

test.each([
  ['docker run -dp80:80 -e "A=b c" x ls -l', 'docker run --detach --publish=80:80 --env "A=b c" x ls -l'],
  ['docker compose -f a.yaml -p b up -d', 'docker compose --file a.yaml --project-name b up --detach'],
  ['sudo docker container rm -f a', 'sudo docker container rm --force a'],
  ['docker run -d --use-api-socket x ls -l', undefined],
  ['docker run -d -e $MANY x', undefined],
  ['docker run -d -e "${many[@]}" x', undefined],
  ['docker run -d -e >log A=b x', undefined],
  ["sh -c 'docker run -d x'", undefined],
  ["cat >a.txt <<'END'\ndocker run -d x\nEND", undefined],
])('long options in %j', (solution, expected) => {
  expect(scriptOf(solution, 'with long options')).toBe(expected);
});

test.each([
  ['data:/d:ro', 'docker run --mount type=volume,source=data,target=/d,readonly x'],
  ['{{name}}:/d', 'docker run --mount type=volume,source={{name}},target=/d x'],
  ['"$PWD/a":/d', '[ -e ./a ] || mkdir -p ./a\ndocker run --mount type=bind,source=./a,target=/d x'],
  ...['/d', './a:/d:z', '"$a":/d', '"./a b":/d', './a,b:/d', "'$PWD':/d", 'data:/mnt$PWD', '{{odd}}:/d'].map(
    (volume) => [volume, undefined],
  ),
])('--mount for -v %s', (volume, expected) => {
  expect(scriptOf(`docker run -v ${volume} x`, 'with `--mount` for `-v`', ['odd'])).toBe(expected);
});

test("reversing keeps a repeated option's order, and Compose's own options in front", () => {
  const name = 'with options in reverse order';
  expect(scriptOf('docker run -de A=1 -p 80 --env A=2 x -y', name)).toBe('docker run -p 80 -e A=1 --env A=2 -d x -y');
  expect(scriptOf('docker compose -p a up -d --build', name)).toBe('docker compose -p a up --build -d');
});

test.each([
  ['docker tag a b\ndocker tag c d\ndocker tag e f', 'docker tag c d\ndocker tag a b\ndocker tag e f'],
  ['docker tag a b\ndocker tag b:latest c', undefined],
  ['docker tag a b\n# continue\ndocker tag c d', undefined],
  ['docker run -d db\ndocker run app', undefined],
  ['cat >a <<E\n1\nE\ncat >>./a <<E\n2\nE', undefined],
])('swapping %j', (solution, expected) => {
  expect(scriptOf(solution, 'with independent commands swapped')).toBe(expected);
});

test('a false start comes directly before its command, and never repeats a substitution', () => {
  const name = 'with a wrong container made and removed first';
  expect(scriptOf('docker rm web\ndocker run --name=web x', name)).toMatch(
    /^docker rm web\nif docker create --name web .*\ndocker run --name=web x$/,
  );
  expect(scriptOf('docker run --name "$(date +%N)" x', name)).toBeUndefined();
  expect(scriptOf('docker build -t a:1 .', 'with a failed build first')).toMatch(/--tag a:1 - .*\ndocker build -t/);
});

test('only what can matter is left out', () => {
  expect(
    leftOut(`set -e
      docker rm -f web 2>/dev/null
      docker network create shop
      docker run -dit --rm --name web --network shop x
      until curl -s localhost; do sleep 1; done
      docker ps | grep web
      echo done
      echo {{word}} >a
      touch b
      touch b`),
  ).toEqual([
    '`-i` in `docker run … web`',
    '`-t` in `docker run … web`',
    '`--network shop` in `docker run … web`',
    '`echo {{word}} >a`',
    '`touch b`',
    '`touch b` #2',
  ]);
  expect(scriptOf('docker run -dit x', 'without `-i` in `docker run … x`')).toBe('docker run -d -t x');
});

test.each([
  [
    'Dockerfile',
    'FROM a\nCOPY list .\nRUN install list \\\n  more\nCOPY --chown=1 b c\n',
    {
      '`RUN install list more`': 'FROM a\nCOPY list .\nCOPY --chown=1 b c\n',
      '`COPY --chown=1 b c`': 'FROM a\nCOPY list .\nRUN install list \\\n  more\n',
      '`--chown=1` of `COPY b c`': 'FROM a\nCOPY list .\nRUN install list \\\n  more\nCOPY b c\n',
    },
  ],
  [
    'compose.yaml',
    'services:\n a:\n  image: x\n  dns: &d [b]\n  ports:\n   - {{port}}:80\n b: { image: x, dns: *d }\n',
    { '`ports` of `a`': 'services:\n a:\n  image: x\n  dns: &d [b]\n b: { image: x, dns: *d }\n' },
  ],
  [
    'a.sh',
    'set -e\nif a; then\n b\nfi\nc\n',
    { '`if a; then b fi`': 'set -e\nc\n', '`c`': 'set -e\nif a; then\n b\nfi\n' },
  ],
  ['a.py', 'a()\nb()\n', {}],
])('the parts of %s are left out one by one', (path, content, expected) => {
  const writing = (text: string) => `cat >${path} <<'END'\n${text}END\n`;
  const lacking = variantsOf(writing(content)).variants.filter(({ expectation }) => expectation === 'fail');
  expect(lacking.map(({ name, script }) => [name, script])).toEqual(
    Object.entries(expected).map(([what, text]) => [`without ${what} in \`${path}\``, writing(text)]),
  );
});

test('however options are spelt, rewriting them keeps each value and the order of repeated ones', () => {
  const spelt = fc.constantFrom(
    '-it',
    '-de A=1',
    '-eA=2',
    '--env="A=3 4"',
    '-p=80',
    '-dp \\\n 81',
    '--init',
    "-w '-x'",
  );
  const meaningOf = (script: string) => {
    const { options, operands } = soleDockerCommand(readScript(script).statements[0])!;
    const sorted = options.toSorted((a, b) => a.long.localeCompare(b.long));
    return [sorted.map(({ long, value }) => [long, value]), operands.map(({ text }) => text)];
  };
  const property = fc.property(fc.array(spelt, { minLength: 1, maxLength: 5 }), (options) => {
    const solution = `docker run ${options.join(' ')} x ls -l`;
    const { variants, combine } = variantsOf(solution);
    const rewrites = variants.filter(({ name }) => /^with .*options/.test(name));
    for (const { script } of [...rewrites, combine(rewrites)]) expect(meaningOf(script)).toEqual(meaningOf(solution));
  });
  fc.assert(property, { seed: 1 });
});

/** What bash says about the syntax of these scripts. One process reads them all, which is much quicker. */
function complaintsAbout(scripts: string[]) {
  const each = 'while IFS= read -r -d "" script; do bash -n <<<"$script" || echo "$script" >&2; done';
  const { stderr, status } = spawnSync('bash', ['-c', each], { input: scripts.join('\0') + '\0', encoding: 'utf8' });
  expect(status).toBe(0);
  return stderr;
}

test("every variant of Slipway's solutions is valid bash, is new, and has one name for every seed", async () => {
  const scripts: string[] = [];
  for (const course of (await loadCourse(installation.lessons)).lessons) {
    const [plan, other] = [await planVariants(course, 'one'), await planVariants(course, 'other')];
    const namesIn = ({ groups }) => groups.flatMap(({ variants }) => variants.map(({ name }) => name));
    expect(namesIn(other)).toEqual([...new Set(namesIn(plan))]);
    expect(plan.notes).toEqual([]);
    for (const { lesson, variants, combine } of plan.groups) {
      const all = variants.length > 1 ? [...variants, combine(variants)] : variants;
      const filled = all.map(({ script }) => fillIn(script, lesson.drawn));
      expect(filled).not.toContain(lesson.solutionScript);
      scripts.push(...filled);
    }
  }
  expect(scripts.length).toBeGreaterThan(300);
  expect(complaintsAbout(scripts)).toBe('');
}, 120_000);

test('every variant of a generated script is valid bash', () => {
  const simple = fc.constantFrom(
    'docker run -dit --name a \\\n  -v ./b:/c -e "D=e; f" \\\n  x',
    'docker build . -t a \\\n  --target b',
    'docker ps -a --filter "name=$(echo "a b")"',
    'docker tag a b',
    'docker volume create c',
    'touch done "a\nfi" \\#',
  );
  const { statement } = fc.letrec<{ statement: string }>((tie) => ({
    statement: fc.oneof(
      { maxDepth: 2 },
      simple,
      simple.map((one) => `${one} >out # it's (`),
      fc
        .tuple(simple, fc.constantFrom(' |\n', ' && # why\n', '; ', ' &\n'), tie('statement'))
        .map((all) => all.join('')),
      tie('statement').map((inner) => `cat >a.sh <<'E${inner.length}'\n${inner}\ntouch z\nE${inner.length}`),
      fc
        .tuple(
          fc.constantFrom('if a\nthen\n@\nfi', '(\n@\n)', 'f()\n{\n@\n}', 'case a in\nb)\n@\n;;\nesac'),
          tie('statement'),
        )
        .map(([outer, inner]) => outer.replace('@', () => inner)),
    ),
  }));
  const solutions = fc.sample(fc.array(statement, { minLength: 1, maxLength: 4 }), { seed: 1, numRuns: 60 });
  const scripts = solutions.flatMap((lines) => {
    const { variants, combine } = variantsOf(lines.join('\n'));
    return [...variants, combine(variants)].map(({ script }) => script);
  });
  expect(scripts.length).toBeGreaterThan(200);
  expect(complaintsAbout(scripts)).toBe('');
});
