import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { Learner } from '../support/learner.ts';
import { eventually, startServer, type Server } from '../support/slipway.ts';

let server: Server;
let learner: Learner;
beforeAll(async () => {
  server = await startServer();
  learner = await Learner.join(server.url);
  await learner.open(null);
});
afterAll(() => server.stop());

async function newTerminal() {
  const { id } = await learner.state();
  onTestFinished(async () => void (await learner.fetch('DELETE', `/api/sandboxes/${id}/terminals/1`)));
  return learner.terminal(1);
}

test('it is a real terminal, which follows a resize and has colours', async () => {
  const terminal = await newTerminal();
  expect(await terminal.run('tty; tput colors; sudo true && stty size')).toMatch(/^\/dev\/pts\/\d+\n256\n30 120$/);
  expect(await terminal.run('echo again >"$(tty)"')).toBe('again');
  terminal.send({ type: 'resize', cols: 100, rows: 20 });
  await eventually(async () => expect(await terminal.run('stty size')).toBe('20 100'));
  expect(terminal.xterm.buffer.active.getLine(0).getCell(0).getFgColor()).toBe(6);
});

test('Unicode passes both ways, and invalid UTF-8 does no harm', async () => {
  const terminal = await newTerminal();
  expect(await terminal.run(`printf %s 'é漢🐳' | wc -c; echo 'é漢🐳'`)).toBe('9\né漢🐳');
  expect(await terminal.run(String.raw`printf '\xff\xfe\xc3\x28\n'; echo alive`)).toMatch(/alive$/);
});

test('Ctrl-C interrupts, and Ctrl-P reaches the shell', async () => {
  const terminal = await newTerminal();
  terminal.type('echo started-$((1)); sleep 1000\r');
  await terminal.shows('started-1');
  terminal.type('\x03');
  await terminal.shows(/\^C\n.*\$$/);
  terminal.type('\x10');
  await terminal.shows(/\^C\n.*sleep 1000$/);
});

test('docker run -it works, and Ctrl-P Ctrl-Q detaches from it alone', async () => {
  const terminal = await newTerminal();
  terminal.type('docker run -it --name inner busybox\r');
  await terminal.shows('/ #');
  terminal.type('\x10');
  terminal.type('\x11');
  await terminal.shows(/workspace \$$/);
  expect(await terminal.run(`docker inspect -f '{{.State.Status}}' inner`)).toBe('running');
});

test('a second viewer finds vim as it was left, and can finish the edit', async () => {
  const first = await newTerminal();
  first.type('vim edited.txt\r');
  await first.shows('[New]');
  first.type('iwritten in vim $ ');
  await first.shows('-- INSERT --');
  first.socket.close();

  const second = await learner.terminal(1);
  await second.shows(/^written in vim.*-- INSERT --/s);
  second.type('\x1b:wq\r');
  await second.shows(/workspace \$$/);
  expect(await second.run('cat edited.txt')).toBe('written in vim $');
});

test('a flood is sent no faster than the page draws it, and the page catches up afterwards', async () => {
  const terminal = await newTerminal();
  terminal.acknowledging = false;
  terminal.type('yes\r');
  await eventually(() => expect(terminal.receivedBytes).toBeGreaterThan(128 * 1024));
  // Long enough for the server to give up on this viewer and let the shell run on.
  await sleep(4000);
  expect(terminal.receivedBytes).toBeLessThan(512 * 1024);

  terminal.type('\x03');
  terminal.acknowledging = true;
  terminal.send({ type: 'ack', bytes: terminal.receivedBytes });
  await terminal.shows(/workspace \$$/);
});

test('a long output arrives whole and in order', async () => {
  const terminal = await newTerminal();
  terminal.type('seq 200000\r');
  await terminal.shows(/\n200000\n/);
  const numbers = terminal.text.split('\n').slice(-900, -1).map(Number);
  expect(numbers).toEqual(numbers.map((_, index) => 200000 - 898 + index));
});

test('after `exit`, Enter gives a new shell', async () => {
  const terminal = await newTerminal();
  terminal.type('exit\r');
  await terminal.shows('The shell has ended');
  terminal.type('\r');
  await terminal.shows(/new one\.\n.*\$$/);
  expect(await terminal.run('echo again')).toBe('again');

  // As Run sends it: the command, and then Enter.
  terminal.type('clear; exit\r');
  await terminal.shows(/^logout\s+The shell has ended/);
  for (const keys of ['\x04', 'echo from-run-$((1))', '\r']) terminal.type(keys);
  await terminal.shows(/from-run-1\n.*\$$/);
});

test('closing a terminal ends its shell in the sandbox', async () => {
  const watcher = await newTerminal();
  const closed = await learner.terminal(2);
  const pid = await closed.run('echo $$');
  await learner.fetch('DELETE', `/api/sandboxes/${(await learner.state()).id}/terminals/2`);
  await eventually(async () => expect(await watcher.run(`test -d /proc/${pid}; echo $?`)).toBe('1'));
});

test('a message that makes no sense closes that socket, and leaves the shell', async () => {
  const terminal = await newTerminal();
  await terminal.run('KEPT=yes');
  terminal.send({ type: 'resize', cols: 1e9, rows: -1 });
  expect((await once(terminal.socket, 'close'))[0]).toBe(1008);
  expect(await (await learner.terminal(1)).run('echo $KEPT')).toBe('yes');
});
