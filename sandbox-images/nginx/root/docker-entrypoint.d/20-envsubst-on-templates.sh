#!/bin/sh
# Turns each template into a configuration file, filling in the variables that are set and leaving nginx's own alone.
set -eu
from=${NGINX_ENVSUBST_TEMPLATE_DIR:-/etc/nginx/templates}
to=${NGINX_ENVSUBST_OUTPUT_DIR:-/etc/nginx/conf.d}
suffix=${NGINX_ENVSUBST_TEMPLATE_SUFFIX:-.template}
say() { [ -n "${NGINX_ENTRYPOINT_QUIET_LOGS:-}" ] || echo "${0##*/}: $1"; }

[ -d "$from" ] || exit 0
if [ ! -w "$to" ]; then
  say "ERROR: cannot write to $to, so the templates in $from are not used"
  exit 0
fi

variables=$(awk -v only="${NGINX_ENVSUBST_FILTER:-}" 'BEGIN { for (name in ENVIRON) if (name ~ only) print "$" name }')
find -L "$from" -type f -name "*$suffix" -printf '%P\n' | while read -r template; do
  output=$to/${template%"$suffix"}
  mkdir -p "$(dirname "$output")"
  say "Writing $output from $from/$template"
  envsubst "$variables" <"$from/$template" >"$output"
done
