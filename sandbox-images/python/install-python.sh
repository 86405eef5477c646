#!/bin/bash
# Gives Debian's Python a second home in /usr/local, laid out as in the official image. Hard links make that free.
# shellcheck source=../shared/debs.sh
. /build/debs.sh
readonly lib=/usr/local/lib/python3.13

apt-get update
install_debs python3 python3-venv ca-certificates netbase
rm -rf /usr/lib/python3.13/EXTERNALLY-MANAGED $lib
cp -al /usr/lib/python3.13 $lib
ln /usr/bin/python3.13 /usr/local/bin/
ln -s python3.13 /usr/local/bin/python3
ln -s python3 /usr/local/bin/python
for name in pydoc pydoc3 pydoc3.13; do ln -s /usr/bin/pydoc3.13 /usr/local/bin/$name; done

# Debian's Python looks in dist-packages, and has pip add "local" to every prefix.
mkdir $lib/site-packages
ln -s site-packages $lib/dist-packages
sed -i "\$a _INSTALL_SCHEMES['posix_local'] = _INSTALL_SCHEMES['posix_prefix']" $lib/sysconfig/__init__.py

wheel=$(echo /usr/share/python-wheels/pip-*.whl)
python3 "$wheel/pip" install --no-index --no-cache-dir --root-user-action=ignore --find-links "${wheel%/*}" --ignore-installed pip
python3 -m compileall -q $lib
tidy
