import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import reports, { type Builder } from 'junit-report-builder';

export interface TrialResult {
  lesson: string;
  answer: string;
  passed: boolean;
  message: string;
  /** About a trial that has passed. */
  warning?: string;
  /** For a variant that is a surprise, the author's reason why it is no fault. */
  settled?: string;
}

/** XML has no way to hold most control characters, and a sandbox can print any. */
const forXml = (text: string): string =>
  stripVTControlCharacters(text).replace(/[^\t\n\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '');

/** A suite for each lesson, and a case for each trial. */
export async function writeJunit(file: string, results: TrialResult[]): Promise<void> {
  // Its types describe an ES module, and it is a CommonJS one.
  const report = (reports as unknown as Builder).newBuilder().name('slipway lessons test');
  for (const id of new Set(results.map(({ lesson }) => lesson))) {
    const suite = report.testSuite().name(forXml(id));
    for (const { answer, passed, message } of results.filter(({ lesson }) => lesson === id)) {
      const trial = suite.testCase().className(forXml(id)).name(forXml(answer));
      if (!passed) trial.failure(forXml(message.split('\n')[0] ?? '')).stacktrace(forXml(message));
    }
  }
  await mkdir(dirname(file), { recursive: true });
  await writeFile(file, report.build());
}
