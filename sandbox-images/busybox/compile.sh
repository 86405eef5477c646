#!/bin/bash
# Usage: compile.sh OUTPUT
# Compiles Debian's BusyBox source with the official image's configuration. Debian's own binaries lack a third of the
# applets, such as adduser and pgrep, and some options of the others.
set -euo pipefail
export DEBIAN_FRONTEND=noninteractive
readonly output=$1
readonly changes=(AR=y FEATURE_AR_CREATE=y FEATURE_AR_LONG_FILENAMES=y INOTIFYD=y LAST_SUPPORTED_WCHAR=0 FEATURE_SYNC_FANCY=n)

# A base image made by mmdebstrap has the first kind of file, and a pulled one has the second.
[ ! -f /etc/apt/sources.list ] || sed -i '/^deb /{p;s/^deb/deb-src/}' /etc/apt/sources.list
find /etc/apt/sources.list.d -name '*.sources' -exec sed -i 's/^Types: deb$/& deb-src/' {} +

cd "$(mktemp -d)"
if ! { apt-get update && apt-get source --download-only -o APT::Sandbox::User=root busybox; }; then
  echo 'Cannot download the source of BusyBox. The Debian mirror must have source packages (deb-src).' >&2
  exit 1
fi
apt-get install -y --no-install-recommends -o Dpkg::Use-Pty=0 gcc libc6-dev make patch bzip2 xz-utils
tar -xf busybox_*.orig.tar.* --strip-components 1
tar -xf busybox_*.debian.tar.*
# These two let it compile with new kernel headers and on ARM. Several of Debian's others change how the shell behaves.
cat debian/patches/*{no-cbq,sha-NI-guard}* | patch -p1

# The first start waits for this build. -O1 compiles sooner than BusyBox's own -Oz, and adds only 160 kB.
sed -i 's/-Oz/-O1/' Makefile.flags
build() { make --silent --jobs "$(nproc)" HOSTCFLAGS=-O0 "$@"; }

build defconfig >/dev/null
for change in "${changes[@]}"; do
  sed -i -E "s/^(# )?CONFIG_${change%=*}[= ].*/CONFIG_$change/" .config
done
build oldconfig </dev/null >/dev/null

build prepare
build applets
printf '#include "%s"\n' autoconf.h libbb.h >include/precompiled.h
# shellcheck disable=SC2016 # These are make's variables.
build --eval 'precompile: ; $(CC) $(CPPFLAGS) $(CFLAGS) -x c-header include/precompiled.h' precompile
build CC=/build/precompiled-cc busybox
cp busybox "$output"
