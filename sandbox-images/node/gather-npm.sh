#!/bin/bash
# Puts npm in /usr/local with its dependencies beside it. Where Debian puts them, every program could require them,
# and a project would work without `npm install`.
# shellcheck source=../shared/debs.sh
. /build/debs.sh
readonly home=/usr/local/lib/npm

apt-get update
# Left out: what compiles native add-ons, and build tools that share a Debian package with something that npm loads.
wanted=$(missing_debs 'gyp libnode-dev webpack eslint node-babel7 node-istanbul node-tape' npm)
mapfile -t packages <<<"$wanted"
unpack_debs / "${packages[@]}"

rm -rf /usr/share/nodejs/{@types,corepack}
mkdir -p $home/licenses /usr/local/lib/node_modules
cp -a /usr/share/nodejs $home/node_modules
# A link that leads out of the tree gives way to what it led to.
find $home/node_modules -type l \( -xtype l -o -lname '/*' \) -printf '%P\n' >/build/links
while read -r link; do
  rm "$home/node_modules/$link"
  [ ! -e "/usr/share/nodejs/$link" ] || cp -rL "/usr/share/nodejs/$link" "$home/node_modules/$link"
done </build/links
for package in "${packages[@]}"; do
  [ ! -f "/usr/share/doc/$package/copyright" ] || cp "/usr/share/doc/$package/copyright" "$home/licenses/$package"
done
echo prefix=/usr/local >$home/node_modules/npm/npmrc

ln -s $home/node_modules/npm/bin/npm-cli.js /usr/local/bin/npm
ln -s $home/node_modules/npm/bin/npx-cli.js /usr/local/bin/npx
ln -s /usr/bin/node /usr/local/bin/node
ln -s node /usr/local/bin/nodejs
cp /build/docker-entrypoint.sh /usr/local/bin/
