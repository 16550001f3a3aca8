#!/bin/sh
# Runs a command with a private Wine in which Go's programs start, and then stops that.
# It leaves any Wine folder of the user's alone.
set -eu
scripts=$(cd "$(dirname "$0")" && pwd)
WINEPREFIX=$(mktemp -d)
export WINEPREFIX WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=' LC_ALL=C.UTF-8
trap 'wineserver -k 2>/dev/null || true; wineserver -w; rm -rf "$WINEPREFIX"' EXIT
trap 'exit 130' INT TERM

# The server stays up, so that its helpers never hold the output of a program that is being tested.
wineserver -p
if ! wine wineboot --init >"$WINEPREFIX/start.log" 2>&1; then
	cat "$WINEPREFIX/start.log" >&2
	exit 1
fi
library=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
[ -e "$library" ] || x86_64-w64-mingw32-gcc -shared -o "$library" "$scripts/wine/bcryptprimitives.c" -ladvapi32
"$@"
