import type { LearnerDetails } from '#protocol/roster';

export const IDENTIFIERS = ['email', 'login', 'studentNumber', 'canvasId'] as const;
export type Identifier = (typeof IDENTIFIERS)[number];

export const WORDS = {
  email: 'email address',
  login: 'login',
  studentNumber: 'student number',
  canvasId: 'Canvas ID',
  section: 'section',
};

/** Equal for two spellings of one identifier. A spreadsheet drops leading zeros, and a login is often an address. */
export function keyOf(kind: Identifier, value: string): string {
  // Some countries do write a number as 20.270.071, so it is stored with its points.
  const plain = (/^\d{1,3}(\.\d{3})+$/.test(value) ? value.replaceAll('.', '') : value)
    .toLowerCase()
    .replace(/^0+(?=\d+$)/, '');
  return `${kind === 'login' && value.includes('@') ? 'email' : kind}:${plain}`;
}

/** Each identifier that a person has. */
export const identifiersOf = (person: LearnerDetails): { kind: Identifier; value: string; key: string }[] =>
  IDENTIFIERS.flatMap((kind) => {
    const value = person[kind];
    return value ? { kind, value, key: keyOf(kind, value) } : [];
  });

/** The kinds of identifier that both have, with different values. */
export function differences(one: LearnerDetails, other: LearnerDetails): Identifier[] {
  return identifiersOf(one)
    .filter(({ kind, key }) => other[kind] && keyOf(kind, other[kind]) !== key)
    .map(({ kind }) => kind);
}

/** Equal for "Zoë Müller" and "MULLER, Zoe". */
export const nameKey = (name: string): string =>
  name
    .normalize('NFD')
    .toLowerCase()
    .replace(/[\p{M}'’.]/gu, '')
    .split(/[\s,-]+/)
    .sort()
    .join(' ')
    .trim();

export const detailsOf = ({ email, login, studentNumber, canvasId, section }: LearnerDetails): LearnerDetails => ({
  email,
  login,
  studentNumber,
  canvasId,
  section,
});
