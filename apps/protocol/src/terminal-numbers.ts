// One number names a terminal of any machine: 1 to 6 on the first machine, 21 to 26 on the second, and so on.

export const TERMINALS_PER_MACHINE = 6;
/** For all of a sandbox's machines together. Each terminal costs the server a process and a screen. */
export const MAX_TERMINALS = 12;

/** The number of a machine's first, second or later terminal. */
export const terminalNumberOf = (machine: number, place: number): number =>
  machine === 1 ? place : machine * 10 + place;

export const machineOfTerminal = (number: number): number => Math.max(1, Math.floor(number / 10));

export const placeOfTerminal = (number: number): number => number % 10;

/** All that a machine can have. */
export const terminalsOf = (machine: number): number[] =>
  Array.from({ length: TERMINALS_PER_MACHINE }, (_, index) => terminalNumberOf(machine, index + 1));

/** `machines` are all of the sandbox's, if they are known. */
export function terminalTitle(number: number, machines: { number: number; name: string }[]): string {
  const [machine, place] = [machineOfTerminal(number), placeOfTerminal(number)];
  const name = machines.length > 1 ? machines.find((other) => other.number === machine)?.name : undefined;
  if (name !== undefined) return place === 1 ? name : `${name} (${String(place)})`;
  return `Terminal ${String(place)}${machine === 1 ? '' : ` on machine ${String(machine)}`}`;
}
