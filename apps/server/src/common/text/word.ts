const CONSONANTS = 'bdfgklmnprstvz';
const VOWELS = 'aeiou';

/** A made-up word that can be said aloud and typed from memory. Each syllable takes two bytes. */
export function wordFrom(bytes: Buffer, syllables: number): string {
  return [...bytes.subarray(0, 2 * syllables)]
    .map((byte, index) => {
      const letters = index % 2 === 0 ? CONSONANTS : VOWELS;
      return letters.charAt(byte % letters.length);
    })
    .join('');
}
