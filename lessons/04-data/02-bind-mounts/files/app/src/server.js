const { readFileSync } = require('node:fs');
const { createServer } = require('node:http');
const shout = require('shout');

createServer((_, reply) => reply.end(shout(readFileSync(`${__dirname}/notice.txt`, 'utf8')))).listen(3000);
