// The coach guesses at options that it does not know. A variant must not rest on a guess, so these are listed.
// Each is its long name, with any short one in front, and with `=` if it takes a value.

const LIMITS = `m,memory= memory-swap= memory-reservation= cpus= c,cpu-shares= cpuset-cpus= cpu-period= cpu-quota=
  pids-limit= restart=`;
const PROCESS = 'i,interactive t,tty e,env= env-file= u,user= w,workdir= privileged';
const CREATE = `${LIMITS} ${PROCESS} name= rm init read-only q,quiet p,publish= P,publish-all expose= v,volume= mount=
  tmpfs= volumes-from= network= network-alias= ip= link= add-host= dns= h,hostname= l,label= entrypoint= cap-add=
  cap-drop= security-opt= group-add= device= sysctl= ulimit= shm-size= pid= ipc= uts= userns= log-driver= log-opt=
  health-cmd= health-interval= health-retries= health-timeout= health-start-period= no-healthcheck stop-signal=
  stop-timeout= platform= pull=`;
const LISTING = 'q,quiet f,filter= format=';
const INSPECT = 'f,format=';
const PRUNE = 'f,force filter=';

const BY_ACTION = {
  run: `${CREATE} d,detach`,
  create: CREATE,
  exec: `${PROCESS} d,detach`,
  update: LIMITS,
  build: `t,tag= f,file= q,quiet build-arg= target= secret= ssh= label= network= platform= progress= no-cache pull load
    push build-context= cache-from= cache-to= o,output=`,
  start: 'a,attach i,interactive',
  stop: 's,signal= t,timeout=',
  restart: 's,signal= t,timeout=',
  kill: 's,signal=',
  rm: 'f,force v,volumes',
  rmi: 'f,force no-prune',
  cp: 'a,archive L,follow-link q,quiet',
  commit: 'a,author= c,change= m,message=',
  import: 'c,change= m,message=',
  export: 'o,output=',
  save: 'o,output=',
  load: 'i,input= q,quiet',
  pull: 'a,all-tags q,quiet platform=',
  push: 'a,all-tags q,quiet',
  login: 'u,username= p,password= password-stdin',
  logs: 'f,follow n,tail= t,timestamps since= until=',
  ps: `${LISTING} a,all l,latest n,last= s,size no-trunc`,
  images: `${LISTING} a,all digests no-trunc`,
  inspect: `${INSPECT} type=`,
  'image inspect': INSPECT,
  'image prune': `${PRUNE} a,all`,
  'container prune': PRUNE,
  'system prune': `${PRUNE} a,all volumes`,
  'network create': 'd,driver= o,opt= subnet= gateway= ip-range= label= internal attachable ipv6',
  'network connect': 'alias= ip=',
  'network disconnect': 'f,force',
  'network inspect': INSPECT,
  'network ls': LISTING,
  'network prune': PRUNE,
  'volume create': 'd,driver= o,opt= label=',
  'volume inspect': INSPECT,
  'volume ls': LISTING,
  'volume rm': 'f,force',
  'volume prune': `${PRUNE} a,all`,
  'context create': 'docker= description=',
  compose: 'f,file= p,project-name= profile= env-file= project-directory=',
  'compose up': 'd,detach build wait force-recreate no-deps remove-orphans scale=',
  'compose down': 'v,volumes remove-orphans t,timeout= rmi=',
  'compose exec': 'd,detach T, e,env= u,user= w,workdir=',
  'compose run': 'd,detach T, rm no-deps e,env= u,user= w,workdir= name= entrypoint=',
  'stack deploy': 'c,compose-file= d,detach prune with-registry-auth',
};

export interface KnownOption {
  /** With its dashes. It is the short name where versions of Docker spell the long one differently. */
  long: string;
  takesValue: boolean;
}

const KNOWN = new Map<string, KnownOption>();
for (const [action, options] of Object.entries(BY_ACTION)) {
  for (const [, short, name, equals] of options.matchAll(/(?=\S)(?:(\w),)?([\w-]*)(=?)/g)) {
    const option = { long: name ? `--${name}` : `-${short ?? ''}`, takesValue: equals === '=' };
    KNOWN.set(`${action} ${option.long}`, option);
    if (short) KNOWN.set(`${action} -${short}`, option);
  }
}

export const knownOption = (action: string, name: string): KnownOption | undefined => KNOWN.get(`${action} ${name}`);
