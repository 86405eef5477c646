import fc from 'fast-check';
import { expect, test } from 'vitest';
import { closestLine, complaintIn, quotedLine, tellingLine } from './excerpt.ts';

test.each([
  [
    'Traceback (most recent call last):\n  File "a.py", line 1, in <module>\n    raise KeyError(key)\nKeyError: \'KEY\'',
    "KeyError: 'KEY'",
  ],
  [
    "  throw err;\nError: Cannot find module 'shout'\n    at Module.load {\n  code: 'MODULE_NOT_FOUND'\n}\n\nNode.js v20.19.2",
    "Error: Cannot find module 'shout'",
  ],
  [
    'ERROR: No matching distribution found for flsk\n\n[notice] A new release of pip is available',
    'ERROR: No matching distribution found for flsk',
  ],
  [
    '2026/01/31 12:00:00 [error] 7#7: *1 connect() failed (111: Connection refused), client: 172.18.0.1, server: , request: "GET / HTTP/1.1", upstream: "http://127.0.0.1:7000/", host: "localhost"\n172.18.0.1 - - "GET / HTTP/1.1" 502 157',
    '[error] connect() failed (111: Connection refused), upstream: "http://127.0.0.1:7000/"',
  ],
  [
    'failed to create task: OCI runtime create failed: unable to start container process: exec: "ahoy": executable file not found in $PATH: unknown',
    'exec: "ahoy": executable file not found in $PATH',
  ],
  ['starting\nlistening on 80\n', 'listening on 80'],
  ['', ''],
])('the telling line of %j', (output, line) => {
  expect(tellingLine(output)).toBe(line);
});

test('an error that a program lived through long ago is not its complaint', () => {
  expect(complaintIn(`ERROR at the start\n${'all is well\n'.repeat(100)}`)).toBeUndefined();
});

test('a long line keeps its end, where the reason is', () => {
  expect(quotedLine(`open ${'/folder'.repeat(100)}: permission denied`)).toMatch(
    /^`open \/folder.*….*permission denied`$/,
  );
});

test('a quoted line is one short piece of code, whatever it holds', () => {
  fc.assert(
    fc.property(
      fc.string({ unit: 'binary', maxLength: 600 }),
      fc.constantFrom('`', '\n', '\x1b[2J', '\u202e'),
      (text, awkward) => {
        expect(quotedLine(text + awkward)).toMatch(/^`[^`\p{Cc}\p{Bidi_Control}]{0,261}`$/u);
      },
    ),
    { seed: 1, numRuns: 100 },
  );
});

test('the closest line begins like the wanted text', () => {
  const text = 'PATH=/bin\nREGION=north\nRE=1';
  expect([closestLine(text, 'REGION=south'), closestLine(text, 'HOME=/')]).toEqual(['REGION=north', undefined]);
});
