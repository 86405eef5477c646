import { extname } from 'node:path';
import type { FastifyReply } from 'fastify';
import { SlipwayError } from '../common/errors.ts';
import { PICTURE_TYPES } from '../course/lessons/page.ts';
import type { Lesson } from '../course/lessons/schema.ts';

export function sendPicture(reply: FastifyReply, { images }: Lesson, name: string): FastifyReply {
  const image = images.find(({ path }) => path === name.normalize());
  const type = PICTURE_TYPES[extname(name).toLowerCase()];
  if (!image || !type) throw new SlipwayError('This lesson has no such picture.', 'not-found');
  // An SVG that is opened by itself is a page, and must not run scripts as us.
  return reply
    .type(type)
    .header('content-security-policy', "default-src 'none'; style-src 'unsafe-inline'; sandbox")
    .send(image.content);
}
