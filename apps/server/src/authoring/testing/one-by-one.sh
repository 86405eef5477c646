# shellcheck shell=bash
# Usage: bash -c THIS one-by-one MARK
# Runs the script on standard input, which ends with a NUL, as toolbox/run-script does. After each whole command it
# prints MARK, and waits for a further line of input.
# Bash itself says where a command ends: it is where the lines so far parse with no complaint.
IFS= read -r -d '' script
file=$(/.slipway/busybox mktemp /tmp/script.XXXXXX) || exit
trap '/.slipway/busybox rm -f "$file"' EXIT

{
  # shellcheck disable=SC2016 # The script expands these.
  printf 'slipway_wait() { local status=$?; printf %%s %q >&201; read -r -u 202 _; return $status; }\n' "$1"
  command=
  while IFS= read -r line; do
    printf '%s\n' "$line"
    [[ -z $command && $line =~ ^[[:space:]]*(#|$) ]] && continue
    command+=$line$'\n'
    [[ $line != *\\ && -z $(/bin/bash -O extglob -n <<<"$command" 2>&1) ]] || continue
    command=
    # Under `set -e`, a failure before `&&` does not end the script.
    echo 'slipway_wait && :'
  done <<<"$script"
} >"$file"

/bin/bash --login "$file" 201>&1 202<&0 </dev/null
