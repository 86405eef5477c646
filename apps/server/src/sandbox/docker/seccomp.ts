const ENOSYS = 38;

/**
 * Docker's default profile refuses pivot_root, which a nested engine needs, so this one allows all but the keyring calls.
 * runc makes a keyring for each container, and does without where there are none. All learners are one user to the
 * kernel, which allows a user 200 keys, so a room would otherwise run out at its 200th container.
 */
export const SECCOMP_PROFILE = JSON.stringify({
  defaultAction: 'SCMP_ACT_ALLOW',
  archMap: [
    { architecture: 'SCMP_ARCH_X86_64', subArchitectures: ['SCMP_ARCH_X86'] },
    { architecture: 'SCMP_ARCH_AARCH64', subArchitectures: ['SCMP_ARCH_ARM'] },
  ],
  syscalls: [{ names: ['add_key', 'keyctl', 'request_key'], action: 'SCMP_ACT_ERRNO', errnoRet: ENOSYS }],
});
