import { ACTION_SCHEME } from '../../course/lessons/markdown/actions.ts';

/** Stands for the page on which a port is chosen. As a link, it opens the Preview tab. */
export const PORT_CHOOSER = `${ACTION_SCHEME}ports`;

// The sandbox's address on Docker's default bridge, which its shell and its containers can both reach.
const HOST_ADDRESS = '172.17.0.1';

const KATACODA_URL =
  /(https?:\/\/)?\[\[HOST\d*_SUBDOMAIN\]\](?:-([^\s[\]]+?))?-\[\[KATACODA_HOST\]\](?:\.\[\[KATACODA_DOMAIN\]\]|\.environments\.katacoda\.com)?(\/(?![\w?#]))?/g;

export const namesOtherHost = (text: string): boolean =>
  /\{\{\s*TRAFFIC_HOST[2-9]|\[\[HOST[2-9]_|\{\{\s*exec\w* [^}]*HOST[2-9]/.test(text);

/** Puts the sandbox's own addresses in place of the platforms' placeholders. */
export function withLocalAddresses(text: string): string {
  return text
    .replace(/(?:https?:\/\/)?\{\{\s*TRAFFIC_HOST\d*_(\d+)\s*\}\}/g, 'http://localhost:$1')
    .replace(/\{\{\s*TRAFFIC_SELECTOR\s*\}\}/g, PORT_CHOOSER)
    .replace(KATACODA_URL, (_whole, scheme: string | undefined, port: string | undefined, slash: string | undefined) =>
      port === undefined ? PORT_CHOOSER : `${scheme ? 'http://' : ''}localhost:${port}${slash ?? ''}`,
    )
    .replace(/\[\[HOST\d*_IP\]\]/g, HOST_ADDRESS)
    .replace(/\[\[(HOST\d*_SUBDOMAIN|KATACODA_HOST|KATACODA_DOMAIN)\]\]/g, 'localhost');
}

/** The same for code and scripts, where nothing can be clicked. */
export const withoutPlaceholders = (text: string): string =>
  withLocalAddresses(text).replaceAll(PORT_CHOOSER, 'http://localhost');
