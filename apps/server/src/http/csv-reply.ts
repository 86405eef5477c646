import type { FastifyReply } from 'fastify';
import { z } from 'zod';

export const csvQuery = z.object({ delimiter: z.enum(['comma', 'semicolon']).default('comma') });

export const sendCsv = (reply: FastifyReply, name: string, csv: string): FastifyReply =>
  reply.type('text/csv; charset=utf-8').header('content-disposition', `attachment; filename="${name}"`).send(csv);
