#!/bin/bash
# shellcheck source=../shared/debs.sh
. /build/debs.sh

groupadd --system --gid 999 postgres
useradd --system --uid 999 --gid postgres --home-dir /var/lib/postgresql --shell /bin/bash postgres

apt-get update
# Left out: the JIT compiler, and Debian's cluster tools, which wrap every client in Perl.
wanted=$(missing_debs 'libllvm19 postgresql-common postgresql-client-common ssl-cert' postgresql-17)
mapfile -t libraries < <(grep -v ^postgresql <<<"$wanted")
install_debs gosu less libnss-wrapper xz-utils zstd "${libraries[@]}"
unpack_debs / postgresql-17 postgresql-client-17
rm -r /usr/lib/postgresql/17/lib/{bitcode,llvmjit*} /usr/share/postgresql/17/man
localedef -i en_US -f UTF-8 en_US.UTF-8

# For login shells and cron, which do not have the image's PATH.
ln -s /usr/lib/postgresql/17/bin/{psql,pgbench,pg_{basebackup,dump,dumpall,isready,restore},{create,drop}{db,user},{cluster,reindex,vacuum}db} /usr/bin/
ln -s /usr/sbin/gosu /usr/local/bin/
sed -i "s/^#listen_addresses = 'localhost'/listen_addresses = '*'/" /usr/share/postgresql/17/postgresql.conf.sample
ln -s 17/postgresql.conf.sample /usr/share/postgresql/

install -d -o postgres -g postgres -m 1777 /var/lib/postgresql /var/lib/postgresql/data
install -d -o postgres -g postgres -m 3777 /run/postgresql
mkdir /docker-entrypoint-initdb.d
cp /build/docker-entrypoint.sh /usr/local/bin/
tidy
