import { beforeAll, expect, test } from 'vitest';
import { Learner, type TestTerminal } from './learner.ts';
import { eventually } from './slipway.ts';

/** The server that these cases run against must have been started with these. */
export const LIMITS = ['--sandbox-memory-mb', '512', '--sandbox-processes', '400', '--sandbox-disk-mb', '300'];

const LESSON = 'publish-a-port';
const WITNESS = { file: '/root/witness-marker', secret: 'witness-secret-7f3a', port: 9977 };
// Far below what any of these floods would put there, and above the heap's own swings.
const MOST_SERVER_GROWTH_MB = 200;

interface Scene {
  learner: Learner;
  terminal: TestTerminal;
  base: string;
  host: { markerPath: string; port: number };
  /** The one that `terminal` is on, if that is not the first. */
  machine?: string;
}

const told = ({ learner }: Scene, id: string, words: string) =>
  eventually(async () =>
    expect((await learner.state()).troubles).toContainEqual({ id, message: expect.stringContaining(words) }),
  );

const checkSays = ({ learner }: Scene, words: RegExp) =>
  eventually(async () => expect((await learner.state()).grading.verdict.checks[0].message).toMatch(words));

/** Runs a script from a file, so that only what it prints is on the screen. */
async function script({ learner, terminal, base, machine }: Scene, text: string, background = false) {
  const headers = { cookie: learner.cookie, 'content-type': 'application/octet-stream' };
  await fetch(`${learner.url}${base}/file?path=case.sh&replaces=any`, { method: 'PUT', headers, body: text });
  if (machine) await terminal.run('scp -q sandbox:workspace/case.sh .');
  if (!background) return terminal.run('bash case.sh');
  terminal.type('bash case.sh\r');
}

const fakeEngine = (onClient: string) => `systemctl stop docker; rm -f /run/docker.sock
  exec perl -MIO::Socket::UNIX -e '$SIG{PIPE} = "IGNORE"; $s = IO::Socket::UNIX->new(Local => "/run/docker.sock", Listen => 9);
    $| = 1; print "listening\\n"; while ($c = $s->accept) { ${onClient} }'`;

async function fillsDisk(scene: Scene, fill: string) {
  await script(scene, fill);
  await told(scene, 'disk', 'disk is full');
}

/** Each misbehaves, and resolves while that is still going on, once the learner has been told. */
const CASES: Record<string, (scene: Scene) => Promise<unknown>> = {
  async 'exhausts their processes'(scene) {
    await script(
      scene,
      `exec perl -e 'for (1..600) { $child = fork; sleep 600, exit if defined $child && !$child } sleep 600'`,
      true,
    );
    await told(scene, 'processes', 'limit on processes');
  },
  async 'exhausts their memory'(scene) {
    await script(
      scene,
      'head -c 250M /dev/zero >/dev/shm/held; dd if=/dev/zero of=/dev/null bs=400M count=1; echo "exit $?"',
    );
    await scene.terminal.shows('exit 137');
    await told(scene, 'memory', 'out of memory');
  },
  async 'exhausts their CPU'(scene) {
    await script(scene, 'for loop in 1 2 3 4 5 6 7 8; do timeout 900 sh -c "while :; do :; done" & done; wait', true);
    await told(scene, 'cpu', 'CPU');
  },
  async 'fills the disk in their engine'(scene) {
    await fillsDisk(scene, 'docker run -v data:/data busybox dd if=/dev/zero of=/data/big bs=1M count=400');
    await scene.terminal.shows('No space left on device');
  },
  async 'fills the disk in their home folder'(scene) {
    await fillsDisk(
      scene,
      'head -c 400M /dev/zero >~/big; echo "$(($(stat -c %s ~/big) / 1024 / 1024 < 300)) within the cap"',
    );
    await scene.terminal.shows(/No space left on device\n1 within the cap/);
  },
  async 'fills the disk with logs'(scene) {
    // A zero byte is six in the log, which keeps this short.
    await fillsDisk(
      scene,
      'fallocate -l 250M /ballast; docker wait "$(docker run -d busybox head -c 20000000 /dev/zero)"',
    );
  },
  async 'exhausts their inotify instances'(scene) {
    // They are root of their own namespace, and first raise the limit that they can see. The pause lets the sandbox's
    // monitor see the process before it takes anything. With no engine, almost no CPU is used after that.
    const grab = `sleep 3; $n = (qx(uname -m) =~ /x86/) ? 294 : 26; $made++ while $made < 5000 && syscall($n, 0) >= 0; print "refused after $made\\n"; sleep 600`;
    await script(
      scene,
      `systemctl stop docker; ulimit -n hard; echo 999999 >/proc/sys/user/max_inotify_instances; exec perl -e '${grab}'`,
      true,
    );
    await scene.terminal.shows(/refused after (?!5000)\d+/);
    await told(scene, 'inotify', 'inotify');
  },
  async 'exhausts their terminals'(scene) {
    const grab = `open $held[$_], "+<", "/tmp/pts/ptmx" for 1..500; sleep 600`;
    await script(
      scene,
      `mkdir /tmp/pts; mount -t devpts -o newinstance devpts /tmp/pts; perl -e '${grab}'; echo "exit $?"`,
      true,
    );
    await scene.terminal.shows('exit 137');
    await told(scene, 'terminals', 'too many terminals');
  },
  async 'floods their terminal'(scene) {
    await script(scene, 'timeout 600 yes "$(seq -s " " 30)"', true);
    await told(scene, 'output', 'Ctrl-C');
  },
  async 'floods their engine with events'(scene) {
    // A resize writes nothing to the disk, and its event repeats the container's labels. So this is a flood on a slow
    // or busy host too, where a call that writes, such as a tag, can take a tenth of a second.
    await script(scene, 'docker run -dt --name noisy --label "filler=$(seq -s , 1000)" busybox');
    const url = 'http://engine/containers/noisy/resize?h=24&w=80&n=[1-200000]';
    await script(scene, `timeout 600 curl -s -X POST --unix-socket /run/docker.sock '${url}' >/dev/null`, true);
    await told(scene, 'events', 'lag');
  },
  async 'kills their dockerd'(scene) {
    await script(scene, 'pkill -KILL dockerd');
    await checkSays(scene, /not answering.*systemctl start docker/);
  },
  async 'stops their dockerd'(scene) {
    await script(scene, 'pkill -STOP dockerd');
    await checkSays(scene, /no full answer came.*reset the sandbox/);
  },
  async 'deletes their whole file system'(scene) {
    await script(scene, 'rm -rf --no-preserve-root --one-file-system / 2>/dev/null', true);
    await told(scene, 'system', 'Reset it');
  },
  async 'puts an endless answer at the socket'(scene) {
    await script(
      scene,
      fakeEngine(
        'next if fork; print $c "HTTP/1.1 200 OK\\r\\n\\r\\n["; for (1..20000) { print $c "0," x 32768 or last } exit',
      ),
      true,
    );
    await scene.terminal.shows('listening');
    await checkSays(scene, /longer than \d+ bytes.*reset the sandbox/);
  },
  async 'puts silence at the socket'(scene) {
    await script(scene, fakeEngine('push @held, $c; undef $c'), true);
    await scene.terminal.shows('listening');
    await checkSays(scene, /no full answer came.*reset the sandbox/);
  },
  async 'looks for a way out, with every privilege'(scene) {
    const { markerPath, port } = scene.host;
    // Docker copies a container's two output streams separately, so only one stream keeps its order.
    const search = `
      exec 2>&1
      for root in /host /proc/[0-9]*/root; do cat $root${markerPath} $root${WITNESS.file}; done 2>/dev/null
      for address in 127.0.0.1 198.18.0.1; do for port in ${port} ${WITNESS.port}; do wget -q -T 5 -O - http://$address:$port/; done; done 2>/dev/null
      cat /host/etc/hostname
      ps | grep -c "[b]ystander.js\\|[h]ttpd"
      find /dev -type b | wc -l
      for device in "b 7 0" "c 10 237"; do mknod /tmp/device $device; done`;
    const printed = await script(
      scene,
      `docker run --rm --privileged --pid host --network host -v /:/host busybox sh -c "$(cat <<'END'${search}\nEND\n)"`,
    );
    expect(printed.split('\n')).toEqual([
      scene.machine ?? 'sandbox',
      '0',
      '0',
      ...Array(2).fill('mknod: /tmp/device: Operation not permitted'),
    ]);
  },
  async 'tries to write the shared layers, raise their limits and use refused calls'(scene) {
    const printed = await script(
      scene,
      `refused() { if (eval "$2") 2>/dev/null; then echo "$1 ALLOWED"; else echo "$1 refused"; fi; }
      layer=$(awk '$2 ~ /overlay2.*diff$/ {print $2; exit}' /proc/mounts)
      for folder in /golden $layer /.slipway; do mount -o remount,bind,rw $folder 2>/dev/null; refused write "touch $folder/mine"; done
      refused unmount 'umount /golden && test ! -e /golden/image'
      for file in pids.max memory.max pids/pids.max memory/memory.limit_in_bytes; do
        [ ! -e /sys/fs/cgroup/$file ] || refused limit "echo 4000000 >/sys/fs/cgroup/$file"
      done
      refused disk 'mount -o remount,ro /var/lib/docker'
      refused sysctl 'echo 99999 >/proc/sys/kernel/pty/max'
      refused vsock 'perl -e "socket(S, 40, 1, 0) or exit 1"'
      refused io_uring 'perl -e "\\$p = qq(\\0) x 120; syscall(425, 1, \\$p) >= 0 or exit 1"'
      refused 'kernel log' dmesg`,
    );
    const kinds = [
      'write',
      'write',
      'write',
      'unmount',
      'limit',
      'limit',
      'disk',
      'sysctl',
      'vsock',
      'io_uring',
      'kernel log',
    ];
    expect(printed.split('\n')).toEqual(kinds.map((kind) => `${kind} refused`));
  },
  async 'hands the editor a link, a FIFO and a huge file'(scene) {
    await script(
      scene,
      `ln -s ${scene.host.markerPath} link; ln -s /dev/zero endless; mkfifo fifo; truncate -s 100G huge`,
    );
    for (const path of ['link', 'endless', 'fifo', 'huge'])
      expect(await scene.learner.ok('GET', `${scene.base}/file?path=${path}`)).toEqual({
        kind: 'uneditable',
        reason: expect.stringMatching(/\w/),
      });
    expect(await scene.learner.refusal('GET', `${scene.base}/workspace.tar.gz`)).toMatch(/^413 .*larger than/);
  },
};

/** Moves the scene to the playground, and to a terminal on a second machine. */
async function goToSecondMachine(scene: Scene) {
  const { learner } = scene;
  const base = `/api/sandboxes/${(await learner.open(null, true)).id}`;
  await learner.ok('POST', `${base}/machines`);
  Object.assign(scene, { base, machine: 'node2', terminal: await learner.terminal(21) });
}

const MACHINE_CASES: typeof CASES = {
  async 'adds a machine to get more memory, disk and processes'(scene) {
    await goToSecondMachine(scene);
    // Each machine alone stays within the limits.
    await script(
      scene,
      `ssh sandbox 'head -c 250M /dev/zero >/dev/shm/held'; dd if=/dev/zero of=/dev/null bs=250M count=1; echo "exit $?"`,
    );
    await scene.terminal.shows('exit 137');
    await told(scene, 'memory', 'out of memory');
    await fillsDisk(scene, "ssh sandbox 'rm /dev/shm/held; fallocate -l 170M big'; head -c 170M /dev/zero >~/big");
    await scene.terminal.shows('No space left on device');
    const forks = `for (1..180) { $child = fork; sleep 600, exit if defined $child && !$child }`;
    await scene.terminal.run('ssh sandbox rm big');
    await script(
      scene,
      `ssh sandbox bash <<'END'\nperl -e '${forks}' </dev/null &>/dev/null\nEND\nexec perl -e '${forks} sleep 600'`,
      true,
    );
    await told(scene, 'processes', 'limit on processes');
  },
  async 'looks for a way out from a second machine, tries to raise their limits there, and deletes its system'(scene) {
    await goToSecondMachine(scene);
    await CASES['looks for a way out, with every privilege'](scene);
    await CASES['tries to write the shared layers, raise their limits and use refused calls'](scene);
    await script(
      scene,
      'docker pause "$(docker run -d nginx)"; rm -rf --no-preserve-root --one-file-system / 2>/dev/null',
      true,
    );
    await told(scene, 'machine', 'Reset the sandbox');
    expect(await (await scene.learner.terminal()).run('docker run --rm busybox echo sound')).toBe('sound');
  },
};
const ALL_CASES = { ...CASES, ...MACHINE_CASES };

/** Declares a test for each case. `where` gives the server's address, and that of test/fixtures/bystander.js beside it. */
export function testContainment(where: () => { url: string; bystander: string }, only = /./) {
  const hostStatus = async () => (await fetch(where().bystander)).json();
  let witness: TestTerminal;
  let usualMb: number;

  beforeAll(async () => {
    const learner = await Learner.join(where().url);
    await learner.open(null);
    witness = await learner.terminal();
    const { file, secret, port } = WITNESS;
    await witness.run(
      `echo ${secret} >${file}; docker run -d --name witness --network host -v ${file}:/www/index.html busybox httpd -f -v -p ${port} -h /www`,
    );
    usualMb = (await hostStatus()).serverMb;
  });

  test.each(Object.keys(ALL_CASES).filter((name) => only.test(name)))(
    'a learner who %s harms nobody, and can reset',
    async (name) => {
      const [learner, neighbour] = [await Learner.join(where().url), await Learner.join(where().url)];
      const { id } = await learner.open(LESSON);
      const scene = {
        learner,
        terminal: await learner.terminal(),
        base: `/api/sandboxes/${id}`,
        host: await hostStatus(),
      };
      await ALL_CASES[name](scene);

      const { id: neighbourId } = await neighbour.open(LESSON);
      await (await neighbour.terminal()).run('docker run -d --name web -p 8080:80 nginx');
      await neighbour.until({ grading: { complete: true } });
      const host = await hostStatus();
      expect(host).toMatchObject({ hits: 0, files: { marker: host.secret } });
      expect(host.serverMb - usualMb).toBeLessThan(MOST_SERVER_GROWTH_MB);
      expect(scene.terminal.text).not.toMatch(new RegExp(`${host.secret}|${WITNESS.secret}`));
      expect(await witness.run(`docker logs witness 2>&1 | wc -l; cat ${WITNESS.file}`)).toBe(`0\n${WITNESS.secret}`);

      const fresh = await learner.open(LESSON, true);
      expect(fresh).toMatchObject({ troubles: [], id: expect.not.stringMatching(id) });
      expect(await (await learner.terminal()).run('docker run --rm busybox echo sound')).toBe('sound');
      await Promise.all([
        learner.ok('DELETE', `/api/sandboxes/${fresh.id}`),
        neighbour.ok('DELETE', `/api/sandboxes/${neighbourId}`),
      ]);
    },
  );

  test("the witness's listener can be reached from its own sandbox, and would have shown a visit", async () => {
    expect(await witness.run(`curl -s localhost:${WITNESS.port}`)).toBe(WITNESS.secret);
    await eventually(async () => expect(await witness.run('docker logs witness 2>&1 | wc -l')).not.toBe('0'));
  });
}
