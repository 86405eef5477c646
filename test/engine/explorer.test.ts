import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { commandOf, dockerfileOf, resolve } from '../../apps/web/src/lib/explorer/resolve.ts';
import { freshSandbox, openTestHost } from '../support/host.ts';

let host;
beforeAll(async () => void (host = await openTestHost()));
afterAll(() => host.engine.release());

const forms = (text: string) => [
  { form: 'none', text },
  { form: 'exec', text },
  { form: 'shell', text },
];
// Beyond the three forms: the two kinds of shell text that change who is PID 1.
const entrypoints = [
  ...forms('/entry "a b"'),
  { form: 'shell', text: 'exec /entry' },
  { form: 'shell', text: '/entry; true' },
];
const runs = ['', '/argument "c d"'].flatMap((args) =>
  [undefined, '/override', ''].map((override) => ({ args, override })),
);

// Other things that people type, each tried alone.
const oddities = (base: string) => [
  ...['true && exec /entry', 'exec /entry 2>&1', '/entry 2>&1', '["/entry", "a"]'].map((text) => ({
    form: 'shell',
    text,
  })),
  ...['["/entry", "a"]', ...(base === 'debian' ? ['bash -c /entry', 'bash -c "/entry 2>&1"'] : [])].map((text) => ({
    form: 'exec',
    text,
  })),
];

// Every program is this script, mounted under each name. It prints which program is PID 1.
const REPORTER = String.raw`#!/bin/sh
if [ $$ = 1 ]; then echo "$0"; else tr "\0" "\n" </proc/1/cmdline | head -n 1; fi`;
const MOUNTS = ['entry', 'command', 'argument', 'override'].map((name) => `-v ./reporter:/${name}`).join(' ');

test.each(['debian', 'busybox'])(
  "on %s, the explorer's whole table is what the engine does",
  { timeout: 900_000 },
  async (base) => {
    const { bash } = await freshSandbox(host, onTestFinished);
    await bash(`cat >reporter <<'END'\n${REPORTER}\nEND\nchmod +x reporter`);

    const images = [
      ...entrypoints.flatMap((entrypoint) =>
        forms('/command one').map((cmd) => runs.map((run) => ({ base, entrypoint, cmd, ...run }))),
      ),
      ...oddities(base).map((entrypoint) => [{ base, entrypoint, cmd: forms('')[0], ...runs[0] }]),
    ];
    let tried = 0;
    for (const rows of images) {
      const names = rows.map(() => `try-${++tried}`);
      const tries = rows.map(
        (row, index) =>
          `${commandOf(row, 'demo').replace('run', `run --name ${names[index]} --network host ${MOUNTS}`)} >${names[index]} 2>&1 || true`,
      );
      const output = await bash(
        `docker build -q -t demo - >/dev/null <<'END'\n${dockerfileOf(rows[0])}\nEND\n${tries.join('\n')}
        { docker container inspect ${names.join(' ')} 2>/dev/null || true; } | jq -c ${names.map((name) => `--rawfile ${name} ${name}`).join(' ')} '. as $all
          | $ARGS.named | to_entries | sort_by(.key[4:] | tonumber)[] | .key as $name
          | [.value, ($all[] | select(.Name == "/" + $name) | .Path, .Args)]'`,
      );
      const found = output.split('\n').map((line) => {
        const [printed, path, args] = JSON.parse(line);
        if (path === undefined) return { argv: [], pidOne: undefined, refusal: /no command specified/i.test(printed) };
        // The base image's own shell reads no input and prints nothing, and is PID 1 itself.
        return { argv: [path, ...args], pidOne: printed.trim() || path, refusal: false };
      });
      const expected = rows
        .map(resolve)
        .map(({ argv, pidOne }) => ({ argv: argv.map(({ word }) => word), pidOne, refusal: argv.length === 0 }));
      expect(found, dockerfileOf(rows[0])).toEqual(expected);
    }
  },
);
