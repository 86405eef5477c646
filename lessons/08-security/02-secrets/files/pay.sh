#!/bin/sh
# Takes the key from API_KEY, or from the file that API_KEY_FILE names.
key=${API_KEY:-$(cat "${API_KEY_FILE:-/run/secrets/api-key}")}
[ -n "$key" ] || exit 1
echo "signed in with the key that ends in ${key##*_}"
trap exit TERM
sleep infinity &
wait
