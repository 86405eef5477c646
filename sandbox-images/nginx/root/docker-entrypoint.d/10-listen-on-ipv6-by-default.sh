#!/bin/sh
# Makes the default site listen on IPv6 too, since `localhost` may mean ::1. A file that someone has changed is left alone.
set -eu
site=/etc/nginx/conf.d/default.conf
say() { [ -n "${NGINX_ENTRYPOINT_QUIET_LOGS:-}" ] || echo "${0##*/}: $1"; }

if [ ! -f /proc/net/if_inet6 ]; then
  say 'This kernel has no IPv6'
elif ! md5sum --check --status /usr/share/nginx/default.conf.md5 2>/dev/null; then
  say "Leaving $site alone, because it has been changed or removed"
elif [ ! -w $site ]; then
  say "Leaving $site alone, because it is not writable"
else
  # Not `sed -i`, which cannot replace a file that is mounted.
  changed=$(sed '/^ *listen /a\    listen  [::]:80;' $site)
  printf '%s\n' "$changed" >$site
  say "Added IPv6 to $site"
fi
