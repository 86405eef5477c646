import type { KeyedQueue } from '../../common/keyed-queue.ts';
import type { RecordingRepository } from '../recordings.ts';
import type { Query } from './database.ts';

export async function appendPiece(query: Query, attemptId: string, terminal: number, content: Buffer): Promise<void> {
  await query('INSERT INTO slipway_recordings (attempt, terminal, content) VALUES ($1, $2, $3)', [
    attemptId,
    terminal,
    content,
  ]);
}

export class PostgresRecordings implements RecordingRepository {
  readonly #query: Query;
  readonly #writes: KeyedQueue;

  constructor(query: Query, writes: KeyedQueue) {
    this.#query = query;
    this.#writes = writes;
  }

  async sizes(attemptId: string): Promise<Map<number, number>> {
    const rows = await this.#query<{ terminal: number; size: number }>(
      `SELECT terminal, sum(length(content))::integer AS size FROM slipway_recordings
       WHERE attempt = $1 GROUP BY terminal ORDER BY terminal`,
      [attemptId],
    );
    return new Map(rows.map(({ terminal, size }) => [terminal, size]));
  }

  append(attemptId: string, terminal: number, text: string): Promise<void> {
    return this.#writes.run(attemptId, () => appendPiece(this.#query, attemptId, terminal, Buffer.from(text)));
  }

  async read(attemptId: string, terminal: number): Promise<string> {
    const rows = await this.#query<{ content: Buffer }>(
      'SELECT content FROM slipway_recordings WHERE attempt = $1 AND terminal = $2 ORDER BY piece',
      [attemptId, terminal],
    );
    return Buffer.concat(rows.map(({ content }) => content)).toString();
  }

  remove(attemptId: string): Promise<void> {
    return this.#writes.run(attemptId, async () => {
      await this.#query('DELETE FROM slipway_recordings WHERE attempt = $1', [attemptId]);
    });
  }
}
