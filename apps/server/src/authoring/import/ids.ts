import { OWN_IMAGES_FOLDER } from '../../course/lessons/own-images.ts';

const MAX_CHARACTERS = 60;

function slugOf(parts: string[]): string {
  const words = parts
    .join('-')
    .normalize()
    .toLowerCase()
    .match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['imported'];
  return [...words.join('-').matchAll(/./gu)].slice(0, MAX_CHARACTERS).join('').replace(/-$/, '');
}

/** A different id for each path: its last name, with as many folders before that as tell it from the others. */
export function idsFor(paths: string[][]): string[] {
  const taken = new Set([OWN_IMAGES_FOLDER]);
  const endOf = (path: string[], count: number): string => slugOf(path.slice(-count));
  const endsByCount: string[][] = [];
  return paths.map((path, index) => {
    let count = 1;
    const isShared = (): boolean => {
      const ends = (endsByCount[count] ??= paths.map((other) => endOf(other, count)));
      return ends.some((end, other) => other !== index && end === ends[index]);
    };
    while (count < path.length && isShared()) count++;
    let id = endOf(path, count);
    for (let number = 2; taken.has(id); number++) id = `${endOf(path, count)}-${String(number)}`;
    taken.add(id);
    return id;
  });
}
