#!/bin/bash
# Starts PostgreSQL as the postgres user. If the data folder is empty, it first makes a database from the POSTGRES_*
# variables and /docker-entrypoint-initdb.d. Arguments that begin with a flag are for the server.
set -eo pipefail

refuse() {
  printf '%s\n' "$@" >&2
  exit 1
}

# Usage: settle NAME DEFAULT
# Exports NAME, with its own value or else the content of the file that NAME_FILE names.
settle() {
  local name=$1 pointer=$1_FILE value
  value=${!name}
  if [ -n "${!pointer}" ]; then
    [ -z "$value" ] || refuse "error: both $name and $pointer are set. Set only one."
    value=$(cat -- "${!pointer}")
  fi
  unset "$pointer"
  export "$name=${value:-$2}"
}

sql() { PGHOST='' PGHOSTADDR='' psql --no-psqlrc --no-password -v ON_ERROR_STOP=1 --username "$POSTGRES_USER" "$@"; }

# An init script that is sourced may call this, as it can in the official image.
docker_process_sql() { sql --dbname "$POSTGRES_DB" "$@"; }

make_cluster() (
  # initdb wants a name for its user, which one given with --user may lack.
  if ! whoami &>/dev/null; then
    names=$(mktemp -d)
    trap 'rm -r "$names"' EXIT
    echo "postgres:x:$(id -u):$(id -g)::$PGDATA:/bin/false" >"$names/passwd"
    echo "postgres:x:$(id -g):" >"$names/group"
    export LD_PRELOAD=libnss_wrapper.so NSS_WRAPPER_PASSWD=$names/passwd NSS_WRAPPER_GROUP=$names/group
  fi
  # The arguments may hold quotes, as on a command line.
  eval "arguments=($POSTGRES_INITDB_ARGS)"
  [ -z "$POSTGRES_INITDB_WALDIR" ] || arguments+=(--waldir "$POSTGRES_INITDB_WALDIR")
  # Waiting for a thousand files to reach the disk would be most of the first start.
  initdb --no-sync --no-instructions --username "$POSTGRES_USER" --pwfile <(printf '%s\n' "$POSTGRES_PASSWORD") "${arguments[@]}"
)

run_init_file() {
  case $1 in
    *.sh | *.sql | *.sql.gz | *.sql.xz | *.sql.zst) echo "$0: running $1" ;;
    *) echo "$0: ignoring $1" ;;
  esac
  # shellcheck source=/dev/null
  case $1 in
    *.sh) if [ -x "$1" ]; then "$1"; else . "$1"; fi ;;
    *.sql) docker_process_sql --file "$1" ;;
    *.sql.gz) gzip -dc "$1" | docker_process_sql ;;
    *.sql.xz) xz -dc "$1" | docker_process_sql ;;
    *.sql.zst) zstd -dc "$1" | docker_process_sql ;;
  esac
}

initialise() {
  if [ "$POSTGRES_HOST_AUTH_METHOD" = trust ]; then
    echo 'WARNING: POSTGRES_HOST_AUTH_METHOD is "trust", so anyone who reaches the port gets in with no password.' >&2
  elif [ -z "$POSTGRES_PASSWORD" ]; then
    refuse 'Error: Database is uninitialized and superuser password is not specified.' \
      '       Set POSTGRES_PASSWORD, for example with "-e POSTGRES_PASSWORD=secret" on "docker run".' \
      '       POSTGRES_HOST_AUTH_METHOD=trust lets everyone in without one, which is rarely wise.'
  fi
  # A folder that cannot be read must fail now, and not look like an empty one.
  ls /docker-entrypoint-initdb.d >/dev/null

  make_cluster
  echo "host all all all ${POSTGRES_HOST_AUTH_METHOD:-scram-sha-256}" >>"$PGDATA/pg_hba.conf"

  # This server has no TCP port, so that no client meets a half-made database.
  local -x PGPASSWORD=${PGPASSWORD:-$POSTGRES_PASSWORD}
  local init_file
  pg_ctl start --wait --options "$(printf '%q ' "${@:2}" -c listen_addresses= -c fsync=off -p "${PGPORT:-5432}")"
  sql --dbname postgres -v name="$POSTGRES_DB" <<'SQL'
SELECT format('CREATE DATABASE %I', :'name') WHERE NOT EXISTS (SELECT FROM pg_database WHERE datname = :'name') \gexec
SQL
  for init_file in /docker-entrypoint-initdb.d/*; do
    [ ! -e "$init_file" ] || run_init_file "$init_file"
  done
  pg_ctl stop --wait --mode fast
  printf '\nPostgreSQL init process complete; ready for start up.\n\n'
}

[[ $1 != -* ]] || set -- postgres "$@"
[ "$1" = postgres ] || exec "$@"
for argument; do
  case $argument in --help | '-?' | --version | -V | --describe-config) exec "$@" ;; esac
done

# While still root, which may be the only user that can read a secret.
settle POSTGRES_PASSWORD ''
settle POSTGRES_USER postgres
settle POSTGRES_DB "$POSTGRES_USER"
settle POSTGRES_INITDB_ARGS ''

folders=("$PGDATA" ${POSTGRES_INITDB_WALDIR:+"$POSTGRES_INITDB_WALDIR"})
mkdir -p "${folders[@]}"
chmod 00700 "${folders[@]}" 2>/dev/null || true
if [ "$(id -u)" = 0 ]; then
  find "${folders[@]}" /run/postgresql ! -user postgres -exec chown -h postgres {} +
  HOME=/var/lib/postgresql exec setpriv --reuid postgres --regid postgres --init-groups "${BASH_SOURCE[0]}" "$@"
fi

if [ -s "$PGDATA/PG_VERSION" ]; then
  printf '\nPostgreSQL Database directory appears to contain a database; Skipping initialization\n\n'
else
  initialise "$@"
fi
exec "$@"
