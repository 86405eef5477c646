import { createPrivateKey, createPublicKey, generateKeyPair, type JsonWebKey } from 'node:crypto';
import { promisify } from 'node:util';
import { SignJWT, type JWTPayload } from 'jose';
import { newRecordId, type CachedRecord } from '../../data/cached-records.ts';
import type { Site } from '../../data/records/site.ts';

type Key = Site['ltiKeys'][number];

// A key that has been replaced stays published for what it has just signed, and for an LMS whose clock is behind.
const GRACE_MS = 24 * 3600 * 1000;
// Moodle refuses a token that was issued in its future, even by a second.
const BACKDATE_SECONDS = 60;
const LIFETIME_SECONDS = 300;

async function newKey(): Promise<Key> {
  const { privateKey } = await promisify(generateKeyPair)('rsa', { modulusLength: 2048 });
  const pem = privateKey.export({ type: 'pkcs8', format: 'pem' }).toString();
  return { id: newRecordId(), privateKey: pem, createdAt: new Date().toISOString() };
}

const published = (keys: Key[]): Key[] =>
  keys.filter((_, index) => Date.now() - Date.parse(keys[index + 1]?.createdAt ?? '9999') < GRACE_MS);

/** The keys with which Slipway signs what it sends to an LMS. The first is made when it is first needed. */
export class ToolKeys {
  readonly #site: CachedRecord<Site>;

  constructor(site: CachedRecord<Site>) {
    this.#site = site;
  }

  async rotate(): Promise<void> {
    const key = await newKey();
    await this.#site.update((site) => (site.ltiKeys = [...published(site.ltiKeys), key]));
  }

  async keySet(): Promise<{ keys: JsonWebKey[] }> {
    await this.#current();
    const keys = published(this.#site.value.ltiKeys).map(({ id, privateKey }) => ({
      ...createPublicKey(privateKey).export({ format: 'jwk' }),
      kid: id,
      alg: 'RS256',
      use: 'sig',
    }));
    return { keys };
  }

  /** `now` is the time at the LMS, where that is known. */
  async sign(claims: JWTPayload, now = Date.now()): Promise<string> {
    const issuedAt = Math.floor(now / 1000) - BACKDATE_SECONDS;
    const { id, privateKey } = await this.#current();
    return new SignJWT(claims)
      .setProtectedHeader({ alg: 'RS256', kid: id, typ: 'JWT' })
      .setIssuedAt(issuedAt)
      .setExpirationTime(issuedAt + LIFETIME_SECONDS)
      .sign(createPrivateKey(privateKey));
  }

  async #current(): Promise<Key> {
    const known = this.#site.value.ltiKeys.at(-1);
    if (known) return known;
    const key = await newKey();
    return this.#site.update(({ ltiKeys }) => {
      if (ltiKeys.length === 0) ltiKeys.push(key);
      return ltiKeys.at(-1) ?? key;
    });
  }
}
