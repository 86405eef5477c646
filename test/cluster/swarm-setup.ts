import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { addressOf, dockerOn, NODES, startNode, TLS } from './nodes.ts';

function makeCertificates() {
  mkdirSync(TLS);
  const issue = (name: string, key: string, ...more: string[]) => {
    const request = 'req -x509 -nodes -days 2 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1'.split(' ');
    execFileSync(
      'openssl',
      [...request, '-subj', `/CN=${name}`, '-out', `${name}.pem`, '-keyout', `${key}.pem`, ...more],
      { cwd: TLS, stdio: 'pipe' },
    );
  };
  const signed = ['-CA', 'ca.pem', '-CAkey', 'ca-key.pem', '-addext', 'basicConstraints=CA:FALSE', '-addext'];
  const addresses = [...NODES.map(addressOf), '127.0.0.1'].map((address) => `IP:${address}`).join(',');
  issue('ca', 'ca-key');
  issue('node', 'node-key', ...signed, `subjectAltName=${addresses}`, '-addext', 'extendedKeyUsage=serverAuth');
  issue('cert', 'key', ...signed, 'extendedKeyUsage=clientAuth');
}

/** Three managers, each of which runs sandboxes. They end with the namespaces of run.sh. */
export default async function () {
  makeCertificates();
  await Promise.all(NODES.map(startNode));
  const [first, ...others] = NODES;
  dockerOn(first, ['swarm', 'init', '--advertise-addr', addressOf(first)]);
  const token = dockerOn(first, ['swarm', 'join-token', '--quiet', 'manager']);
  for (const node of others) dockerOn(node, ['swarm', 'join', '--token', token, addressOf(first)]);
  for (const node of NODES) dockerOn(first, ['node', 'update', '--label-add', 'slipway.sandboxes=true', node]);
}
