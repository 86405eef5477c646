const ENOSYS = 38;

// By what they are for. A name that a machine's architecture lacks is passed over there.
const ALLOWED = {
  files: `access chdir chmod chown close close_range copy_file_range creat dup dup2 dup3 faccessat faccessat2 fadvise64
    fallocate fchdir fchmod fchmodat fchmodat2 fchown fchownat fcntl fdatasync flock fstat fstatfs fsync ftruncate
    futimesat getcwd getdents getdents64 ioctl lchown link linkat lseek lstat mkdir mkdirat mknod mknodat
    name_to_handle_at newfstatat open openat openat2 pipe pipe2 pread64 preadv preadv2 pwrite64 pwritev pwritev2 read
    readahead readlink readlinkat readv rename renameat renameat2 rmdir sendfile splice stat statfs statx symlink
    symlinkat sync sync_file_range syncfs tee truncate umask unlink unlinkat utime utimensat utimes vmsplice write writev`,
  // The official nginx logs an emergency without them.
  asynchronousFiles: 'io_cancel io_destroy io_getevents io_pgetevents io_setup io_submit',
  attributes: `fgetxattr flistxattr fremovexattr fsetxattr getxattr lgetxattr listxattr llistxattr lremovexattr lsetxattr
    removexattr setxattr`,
  waiting: `epoll_create epoll_create1 epoll_ctl epoll_pwait epoll_pwait2 epoll_wait eventfd eventfd2 futex futex_waitv
    inotify_add_watch inotify_init inotify_init1 inotify_rm_watch poll ppoll pselect6 select`,
  memory: `brk madvise membarrier memfd_create mincore mlock mlock2 mlockall mmap mprotect mremap msync munlock munlockall
    munmap pkey_alloc pkey_free pkey_mprotect`,
  processes: `arch_prctl clone clone3 execve execveat exit exit_group fork get_robust_list getcpu getpgid getpgrp getpid
    getppid getpriority getrandom getrlimit getrusage getsid gettid ioprio_get ioprio_set pidfd_open prctl prlimit64
    restart_syscall rseq sched_get_priority_max sched_get_priority_min sched_getaffinity sched_getattr sched_getparam
    sched_getscheduler sched_rr_get_interval sched_setaffinity sched_setattr sched_setparam sched_setscheduler
    sched_yield set_robust_list set_tid_address setpgid setpriority setrlimit setsid sysinfo times uname vfork wait4
    waitid`,
  users: `capget capset getegid geteuid getgid getgroups getresgid getresuid getuid setfsgid setfsuid setgid setgroups
    setregid setresgid setresuid setreuid setuid`,
  signals: `kill pause pidfd_send_signal rt_sigaction rt_sigpending rt_sigprocmask rt_sigqueueinfo rt_sigreturn
    rt_sigsuspend rt_sigtimedwait rt_tgsigqueueinfo sigaltstack signalfd signalfd4 tgkill tkill`,
  time: `adjtimex alarm clock_adjtime clock_getres clock_gettime clock_nanosleep getitimer gettimeofday nanosleep setitimer time timer_create
    timer_delete timer_getoverrun timer_gettime timer_settime timerfd_create timerfd_gettime timerfd_settime`,
  sockets: `accept accept4 bind connect getpeername getsockname getsockopt listen recvfrom recvmmsg recvmsg sendmmsg
    sendmsg sendto setsockopt shutdown`,
  sharing: `mq_getsetattr mq_notify mq_open mq_timedreceive mq_timedsend mq_unlink msgctl msgget msgrcv msgsnd semctl
    semget semop semtimedop shmat shmctl shmdt shmget`,
  debuggers: 'process_vm_readv process_vm_writev ptrace',
  // Docker's own profile refuses some of these, and a nested engine needs them.
  containers: `chroot fsconfig fsmount fsopen fspick landlock_add_rule landlock_create_ruleset landlock_restrict_self
    mount mount_setattr move_mount open_tree pivot_root seccomp setdomainname sethostname setns umount2 unshare`,
};

// Above all not AF_VSOCK, which no network namespace confines, and leads to the hypervisor.
const SOCKET_FAMILIES = { unix: 1, inet: 2, inet6: 10, netlink: 16, packet: 17 };
// What setarch and debuggers ask for.
const PERSONALITIES = { linux: 0, linux32: 8, fixedAddresses: 0x40000, query: 0xffffffff };

const allowedWith = (names: string[], firstArguments: Record<string, number>): object[] =>
  Object.values(firstArguments).map((value) => ({
    names,
    action: 'SCMP_ACT_ALLOW',
    args: [{ index: 0, value, op: 'SCMP_CMP_EQ' }],
  }));

/**
 * Allows what a nested engine and ordinary programs need, on the machine's own architecture alone. That leaves out bpf,
 * io_uring, userfaultfd, perf events, modules and the kernel's log, among others. It leaves out keyrings too: runc
 * would make one for each container, and all learners together may have 200.
 */
export const SECCOMP_PROFILE = JSON.stringify({
  defaultAction: 'SCMP_ACT_ERRNO',
  defaultErrnoRet: ENOSYS,
  syscalls: [
    { names: Object.values(ALLOWED).flatMap((names) => names.split(/\s+/)), action: 'SCMP_ACT_ALLOW' },
    ...allowedWith(['socket', 'socketpair'], SOCKET_FAMILIES),
    ...allowedWith(['personality'], PERSONALITIES),
    // An older engine ignores the default above, and runc does without keyrings only on this very error.
    { names: ['add_key', 'keyctl', 'request_key'], action: 'SCMP_ACT_ERRNO', errnoRet: ENOSYS },
  ],
});
