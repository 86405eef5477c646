// The grammar of github.com/distribution/reference.
const HOST = String.raw`(?:localhost|[a-zA-Z\d-]+(?:\.[a-zA-Z\d-]+)+|[a-zA-Z\d-]+(?=:\d))(?::\d+)?`;
const PART = String.raw`[a-z\d]+(?:(?:[._]|__|-+)[a-z\d]+)*`;
const REFERENCE = new RegExp(
  String.raw`^(?:(${HOST})/)?(${PART}(?:/${PART})*)(?::(\w[\w.-]{0,127}))?(@sha256:[\da-f]{64})?$`,
);
const MAX_CHARACTERS = 512;

export interface Reference {
  /** With its registry, unless that is Docker Hub, as `docker images` shows it. */
  name: string;
  /** The one way in which it is written here. It always has a tag or a digest. */
  text: string;
  /** Its registry is on the learner's own machines, so the gateway never sees it. */
  local: boolean;
}

export function readReference(written: string): Reference | undefined {
  const [, host, path, tag, digest = ''] = (written.length <= MAX_CHARACTERS && REFERENCE.exec(written)) || [];
  if (path === undefined) return undefined;
  const onHub = host === undefined || /^(index\.)?docker\.io$/.test(host);
  const name = onHub ? path.replace(/^library\/(?!.*\/)/, '') : `${host}/${path}`;
  const version = tag === undefined ? digest || ':latest' : `:${tag}${digest}`;
  return { name, text: name + version, local: !onHub && /^(127\.[\d.]+|[^.]+)(:\d+)?$/.test(host) };
}
