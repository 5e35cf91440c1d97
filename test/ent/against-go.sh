#!/usr/bin/env bash
# Builds the fixture with real ent, and has it and tagpipe read each other's rows. Then compares the tables
# that each makes, in all three databases. --record also renews recorded/.
set -euo pipefail
cd "$(dirname "$0")/../.."

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -r test/ent/fixture/. "$work"
(cd "$work" && go build -o generator ./generate && ./generator && go build -o studio . && go build -o migrator ./migrate)

cut -d' ' -f1 test/ent/recorded/names.txt | "$work/generator" names >"$work/names.txt"
if [ "${1:-}" = --record ]; then
  export TAGPIPE_RECORD=1
  cp "$work/names.txt" test/ent/recorded
fi
diff test/ent/recorded/names.txt "$work/names.txt"

TAGPIPE_TEST_ENT="$work/studio" npx vitest run --project interpreted test/ent/exchange.test.ts
TAGPIPE_TEST_ENT_MIGRATOR="$work/migrator" bash test/kysely/servers.sh --project interpreted test/ent/catalog.test.ts
