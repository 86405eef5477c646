# shellcheck shell=bash
# A user that `useradd` makes has /bin/sh, which reads this file too.
[ -n "${BASH_VERSION:-}" ] || return 0

if [ -n "${PS1:-}" ]; then
  PS1='\[\e[1;36m\]\w\[\e[0m\] $ '
  export EDITOR=nano COLORTERM=truecolor
  alias ls='ls --color=auto'
  # Write history as it happens, so that a new shell has it too.
  shopt -s histappend
  PROMPT_COMMAND='history -a'
fi

# Says how to get a program that installs offline. The first line is bash's own, to the letter, as the coach reads it.
command_not_found_handle() {
  local place=${0##*/} name=${1@Q} package
  [[ $- == *i* ]] || place="${BASH_SOURCE[1]:-$0}: line ${BASH_LINENO[0]}"
  [[ $name == \$* ]] || name=$1
  printf '%s: %s: command not found\n' "$place" "$name" >&2
  case $1 in
    figlet | htop | podman | rsync | strace | stress | tcpdump | telnet | tmux) package=$1 ;;
    gpg) package=gnupg ;;
    *) return 127 ;;
  esac
  printf 'To install it, run: apt-get update && apt-get install -y %s\n' "$package" >&2
  return 127
}
