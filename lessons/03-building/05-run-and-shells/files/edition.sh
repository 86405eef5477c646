# shellcheck shell=sh
export EDITION={{edition}}
