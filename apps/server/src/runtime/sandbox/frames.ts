export interface Frame {
  stream: 'stdout' | 'stderr';
  bytes: Buffer;
}

const HEADER_BYTES = 8;

/**
 * Splits Docker's multiplexed stream. Unlike dockerode's demuxStream, it reads no faster than its consumer,
 * and never collects a whole frame, whose length a learner's engine is free to lie about.
 */
export async function* readFrames(source: AsyncIterable<Buffer | string>): AsyncGenerator<Frame> {
  let header = Buffer.alloc(0);
  let stream: Frame['stream'] = 'stdout';
  let remaining = 0;

  for await (const chunk of source) {
    let rest = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
    while (rest.length > 0) {
      const taken = rest.subarray(0, remaining > 0 ? remaining : HEADER_BYTES - header.length);
      rest = rest.subarray(taken.length);
      if (remaining > 0) {
        remaining -= taken.length;
        yield { stream, bytes: taken };
      } else if ((header = Buffer.concat([header, taken])).length === HEADER_BYTES) {
        stream = header[0] === 2 ? 'stderr' : 'stdout';
        remaining = header.readUInt32BE(4);
        header = Buffer.alloc(0);
      }
    }
  }
}
