# shellcheck shell=bash
if [ -n "${PS1:-}" ]; then
  PS1='\[\e[1;36m\]\w\[\e[0m\] $ '
  export EDITOR=nano COLORTERM=truecolor
  alias ls='ls --color=auto'
  # Write history as it happens, so that a new shell has it too.
  shopt -s histappend
  PROMPT_COMMAND='history -a'
fi
