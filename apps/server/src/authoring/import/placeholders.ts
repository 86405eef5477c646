import { ACTION_SCHEME } from '../../course/lessons/markdown/actions.ts';
import { addressOf } from '../../runtime/sandbox/machines.ts';

/** Stands for the page on which a port is chosen. As a link, it opens the Preview tab. */
export const PORT_CHOOSER = `${ACTION_SCHEME}ports`;

// The sandbox's address on Docker's default bridge, which its shell and its containers can both reach.
const HOST_ADDRESS = '172.17.0.1';

const TRAFFIC_URL = /(?:https?:\/\/)?\{\{\s*TRAFFIC_HOST(\d*)_(\d+)\s*\}\}/g;
const KATACODA_URL =
  /(https?:\/\/)?\[\[HOST(\d*)_SUBDOMAIN\]\](?:-([^\s[\]]+?))?-\[\[KATACODA_HOST\]\](?:\.\[\[KATACODA_DOMAIN\]\]|\.environments\.katacoda\.com)?(\/(?![\w?#]))?/g;

export const linksToOtherHost = (text: string): boolean => /\{\{\s*TRAFFIC_HOST[2-9]|\[\[HOST[2-9]_/.test(text);

/** With several machines, a placeholder's number says which of them it means. */
export function withMachineAddresses(text: string, machines: string[]): string {
  const indexOf = (number: string): number => Math.min(Math.max(Number(number), 1), machines.length) - 1;
  const nameOf = (number: string): string => machines[indexOf(number)] ?? '';
  return text
    .replace(TRAFFIC_URL, (_whole, number: string, port: string) => `http://${nameOf(number)}:${port}`)
    .replace(KATACODA_URL, (whole, scheme: string | undefined, number: string, port?: string, slash?: string) =>
      port === undefined ? whole : `${scheme ? 'http://' : ''}${nameOf(number)}:${port}${slash ?? ''}`,
    )
    .replace(/\[\[HOST(\d*)_IP\]\]/g, (_whole, number: string) => addressOf(indexOf(number) + 1));
}

/** Puts the sandbox's own addresses in place of the platforms' placeholders. */
export function withLocalAddresses(text: string): string {
  return text
    .replace(TRAFFIC_URL, 'http://localhost:$2')
    .replace(/\{\{\s*TRAFFIC_SELECTOR\s*\}\}/g, PORT_CHOOSER)
    .replace(KATACODA_URL, (_whole, scheme: string | undefined, _number, port?: string, slash?: string) =>
      port === undefined ? PORT_CHOOSER : `${scheme ? 'http://' : ''}localhost:${port}${slash ?? ''}`,
    )
    .replace(/\[\[HOST\d*_IP\]\]/g, HOST_ADDRESS)
    .replace(/\[\[(HOST\d*_SUBDOMAIN|KATACODA_HOST|KATACODA_DOMAIN)\]\]/g, 'localhost');
}

/** The same for code and scripts, where nothing can be clicked. */
export const withoutPlaceholders = (text: string): string =>
  withLocalAddresses(text).replaceAll(PORT_CHOOSER, 'http://localhost');
