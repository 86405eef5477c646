import { createHash, randomBytes, randomInt, scrypt, timingSafeEqual } from 'node:crypto';
import pLimit from 'p-limit';

// 32 MB for each hash. The cost is stored with it, so raising this later locks nobody out.
const COST = { N: 2 ** 15, r: 8, p: 3 };
// Hashing shares Node's four threads with all file access, so a room logging in at once may take only half.
const hashing = pLimit(2);

function derive(password: string, salt: Buffer, cost: typeof COST): Promise<Buffer> {
  return hashing(
    () =>
      new Promise<Buffer>((resolve, reject) => {
        scrypt(password.normalize('NFKC'), salt, 32, { ...cost, maxmem: 256 * cost.N * cost.r }, (error, key) => {
          if (error) reject(error);
          else resolve(key);
        });
      }),
  );
}

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16);
  const key = await derive(password, salt, COST);
  return ['scrypt', COST.N, COST.r, COST.p, salt.toString('base64url'), key.toString('base64url')].join('$');
}

/** With no hash it takes as long to say no, so the time taken does not tell which names exist. */
export async function passwordMatches(password: string, hash: string | undefined): Promise<boolean> {
  if (!hash) return hashPassword(password).then(() => false);
  const [, N, r, p, salt = '', key = ''] = hash.split('$');
  const derived = await derive(password, Buffer.from(salt, 'base64url'), { N: Number(N), r: Number(r), p: Number(p) });
  return timingSafeEqual(derived, Buffer.from(key, 'base64url'));
}

export const newToken = (): string => randomBytes(24).toString('hex');

/** Tokens and codes are random, so a fast hash is enough for them. */
export const hashToken = (token: string): string => createHash('sha256').update(token).digest('hex');

// No 0 or O, and no 1, I or L, since the code may be read aloud or copied from paper.
const CODE_ALPHABET = 'ABCDEFGHJKMNPQRSTUVWXYZ23456789';

/** Groups of characters with dashes between. Each character is worth just under five bits. */
export function newCode(groups: number, length: number): string {
  const group = (): string =>
    Array.from({ length }, () => CODE_ALPHABET.charAt(randomInt(CODE_ALPHABET.length))).join('');
  return Array.from({ length: groups }, group).join('-');
}

/** Case, spaces and dashes do not count. */
export const plainCode = (code: string): string => code.toUpperCase().replace(/[\s-]/g, '');

export const newRecoveryCode = (): string => newCode(4, 5);

export const hashRecoveryCode = (code: string): string => hashToken(plainCode(code));
