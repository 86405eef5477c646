import type { LmsStorage } from '#protocol/lti';

// Ways for a framed page to keep the proof that this browser began the launch.

// An LMS that names a frame answers at once, or not at all.
const ANSWER_TIMEOUT_MS = 2000;

/** Whether a cookie like the one that the server has just set is kept in this frame. */
export function keepsCookies(): boolean {
  try {
    document.cookie = 'slipway-probe=1; SameSite=None; Secure; Partitioned; Path=/lti; Max-Age=60';
    return document.cookie.includes('slipway-probe=1');
  } catch {
    return false;
  }
}

/** LTI's platform storage. With a `value` it is put there. Resolves to the value that the LMS has, if it answers. */
export function askLms({ target, origin, key }: LmsStorage, value?: string): Promise<string | undefined> {
  const subject = value === undefined ? 'lti.get_data' : 'lti.put_data';
  const id = `${key}-${subject}`;
  return new Promise((resolve) => {
    setTimeout(resolve, ANSWER_TIMEOUT_MS, undefined);
    addEventListener('message', (event: MessageEvent<Partial<Record<string, unknown>> | null>) => {
      const answer = event.data;
      if (event.origin !== origin || answer?.subject !== `${subject}.response` || answer.message_id !== id) return;
      resolve(answer.error ? undefined : (value ?? (typeof answer.value === 'string' ? answer.value : undefined)));
    });
    try {
      const frame =
        target === '_parent' ? parent : (parent.frames as unknown as Partial<Record<string, Window>>)[target];
      frame?.postMessage({ subject, message_id: id, key, value }, origin);
    } catch {
      // The parent has no frame of that name.
      resolve(undefined);
    }
  });
}
