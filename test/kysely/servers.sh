#!/usr/bin/env bash
# Runs test/kysely against throwaway PostgreSQL and MariaDB servers on loopback, and against SQLite.
# The servers are not in UTC, on purpose.
# Installs Debian's packages when they are missing. Arguments go to vitest, in place of test/kysely.
set -euo pipefail
cd "$(dirname "$0")/../.."
export PATH="$PATH:/usr/sbin"

postgres_bin() { find /usr/lib/postgresql -name initdb -printf '%h\n' 2>/dev/null | sort -V | tail -n 1 || true; }

missing=()
[ -n "$(postgres_bin)" ] || missing+=(postgresql)
# The core packages hold the programs without a system service.
command -v mariadbd >/dev/null || missing+=(mariadb-server-core)
command -v mariadb >/dev/null || missing+=(mariadb-client-core)
if [ ${#missing[@]} -gt 0 ]; then
  as_root=()
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${missing[@]}" >/dev/null
fi
bin=$(postgres_bin)

work=$(mktemp -d)
pids=()
stop() {
  for pid in "${pids[@]}"; do kill "$pid" 2>/dev/null || true; done
  wait
  rm -rf "$work"
}
trap stop EXIT

# Neither server runs as root.
as_server=(env -C "$work")
if [ "$(id -u)" = 0 ]; then
  chown nobody "$work"
  as_server+=(setpriv --reuid=nobody --regid=nogroup --clear-groups)
fi

free_port() {
  node -e "const s = net.createServer().listen(0, '127.0.0.1', () => (console.log(String(s.address().port)), s.close()))"
}

# or_show LOG COMMAND...: runs the command quietly, and prints the log if it fails.
or_show() {
  local log=$work/$1
  shift
  "$@" >>"$log" 2>&1 || { cat "$log" >&2 && exit 1; }
}

eventually() {
  for _ in $(seq 120); do
    "$@" >/dev/null 2>&1 && return
    sleep 0.5
  done
  "$@"
}

postgres_port=$(free_port)
or_show postgres.log "${as_server[@]}" "$bin/initdb" -D postgres -U tagpipe -A trust -E UTF8 --no-locale --no-sync
"${as_server[@]}" "$bin/postgres" -D postgres -h 127.0.0.1 -p "$postgres_port" -k "$work" -F \
  -c timezone=Asia/Kathmandu >>"$work/postgres.log" 2>&1 &
pids+=($!)
or_show postgres.log eventually "$bin/pg_isready" -h 127.0.0.1 -p "$postgres_port" -U tagpipe

mysql_port=$(free_port)
or_show mariadb.log "${as_server[@]}" mariadb-install-db --no-defaults --datadir="$work/mariadb" \
  --auth-root-authentication-method=normal --skip-test-db
"${as_server[@]}" mariadbd --no-defaults --datadir="$work/mariadb" --socket="$work/mariadb.sock" \
  --bind-address=127.0.0.1 --port="$mysql_port" --innodb-flush-log-at-trx-commit=0 \
  --default-time-zone=+05:45 >>"$work/mariadb.log" 2>&1 &
pids+=($!)
or_show mariadb.log eventually mariadb --no-defaults --socket="$work/mariadb.sock" -u root -e 'select 1'

"$bin/postgres" --version
mariadbd --version
TAGPIPE_TEST_POSTGRES_PORT=$postgres_port TAGPIPE_TEST_MYSQL_PORT=$mysql_port npx vitest run "${@:-test/kysely}"
