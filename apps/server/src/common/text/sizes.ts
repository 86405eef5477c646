export const KB = 1024;
export const MB = 1024 * KB;

/** For a script, and for YAML and JSON. Each is held and searched as one string. Larger data belongs in files/. */
export const MAX_TEXT_BYTES = MB;

/** A limit as a message states it. */
export const sizeText = (bytes: number): string =>
  bytes >= MB ? `${countText(bytes / MB)} MB` : `${countText(bytes / KB)} kB`;

export const countText = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');
