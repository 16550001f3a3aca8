#!/bin/sh
# Installs Striate as a user would, outside the checkout, and runs it there.
#
#   scripts/test-package.sh           all three
#   scripts/test-package.sh linux     the desktop package in dist/
#   scripts/test-package.sh source    a clone of the last commit, and go install
#   scripts/test-package.sh windows   the Windows program in dist/, under Wine
#
# Screenshots and figures are left in dist/test/.
set -eu
cd "$(dirname "$0")/.."

say() { printf 'test-package: %s\n' "$*" >&2; }
fail() { say "$@"; exit 1; }
has() { command -v "$1" >/dev/null 2>&1; }
need() { for tool; do has "$tool" || fail "$tool is not installed"; done; }

go=${GO:-go}
root=$PWD
kept=$root/dist/test
version=$(sed -n 's/^Version = "\(.*\)"/\1/p' FyneApp.toml)
work=$(mktemp -d)
server=
program=
clean_up() {
	for process in $program $server; do kill "$process" 2>/dev/null || true; done
	wait
	rm -rf "$work"
}
trap clean_up EXIT
trap 'exit 130' INT TERM
mkdir -p "$kept" "$work/elsewhere"
cd "$work/elsewhere"

# await gives a command a minute to succeed.
await() {
	deadline=$(($(date +%s) + 60))
	until "$@" >/dev/null 2>&1; do
		[ "$(date +%s)" -lt $deadline ] || fail "gave up waiting for: $*"
		sleep 0.5
	done
}

start_display() {
	[ -z "$server" ] || return 0
	need Xvfb xdotool import identify
	Xvfb -displayfd 1 -nolisten tcp -screen 0 1440x900x24 >"$work/display" 2>/dev/null &
	server=$!
	await test -s "$work/display"
	DISPLAY=:$(cat "$work/display")
	export DISPLAY
}

colourful() { [ "$(identify -format %k "$1")" -gt 2000 ]; }
drawn() { import -window root "$1" && colourful "$1"; }

# commands takes a name for its figure, and the program.
commands() {
	figure=$kept/$1-run.png
	shift
	[ "$("$@" --version)" = "striate $version" ] || fail "$* has the wrong version"
	rm -f x.png
	"$@" run living-cortex --until 300 --png x.png >measures.txt
	grep -q 'at t = 300 ms' measures.txt || fail "$* printed no measures"
	colourful x.png || fail "$* drew no figure"
	mv x.png "$figure"
	status=0
	"$@" run no-such-preset 2>/dev/null || status=$?
	[ $status = 2 ] || fail "$* ends with $status on a wrong name, and not 2"
}

# window takes a name for its screenshot, a part of the title to expect, and the command.
window() {
	screenshot=$kept/$1-window.png
	title=$2
	shift 2
	start_display
	env -i DISPLAY="$DISPLAY" PATH="$PATH" HOME="$(mktemp -d -p "$work")" "$@" 2>"$work/stderr" &
	program=$!
	await xdotool search --name "$title"
	await drawn "$screenshot"
	sleep 3
	drawn "$screenshot"
	xdotool search --name "$title" windowfocus --sync
	xdotool key ctrl+q
	await sh -c "! kill -0 $program"
	wait "$program" || fail "the window ended with status $?: $(cat "$work/stderr")"
	program=
	[ ! -s "$work/stderr" ] || fail "the window complained: $(cat "$work/stderr")"
}

# uninstalled checks that a prefix holds nothing but the desktop's own indexes.
uninstalled() {
	left=$(find "$1" -ipath '*striate*' ! -type d | sed "s|^$1||" | grep -i striate || true)
	[ -z "$left" ] || fail "uninstalling left $left"
}

linux() {
	name=striate-$version-linux-$("$go" env GOARCH)
	prefix=$work/prefix
	tar -xf "$root/dist/$name.tar.xz" -C "$work"
	make -s -C "$work/$name" install PREFIX="$prefix"
	for file in doc/striate/LICENSE doc/striate/NOTICES.txt bash-completion/completions/striate zsh/site-functions/_striate \
		fish/vendor_completions.d/striate.fish pixmaps/org.striate.Striate.png; do
		[ -s "$prefix/share/$file" ] || fail "share/$file was not installed"
	done
	! has desktop-file-validate || desktop-file-validate "$prefix"/share/applications/*.desktop
	! ldd "$prefix/bin/striate-static" >/dev/null 2>&1 || fail "striate-static needs libraries"
	commands static "$prefix/bin/striate-static"
	commands linux "$prefix/bin/striate"
	window linux Striate "$prefix/bin/striate"

	"$prefix/bin/striate" run ocular-bands --until 10 --save 'a run.striate' >/dev/null
	opener=$(sed -n 's/^Exec=\(.*\) %f$/\1/p' "$prefix/share/applications/org.striate.Striate.open.desktop")
	window linux-file 'Ocular bands' sh -c "exec $opener 'a run.striate'"
	make -s -C "$work/$name" uninstall PREFIX="$prefix"
	uninstalled "$prefix"

	HOME=$work/user make -s -C "$work/$name" user-install
	"$work/user/.local/bin/striate-static" --version >/dev/null
	HOME=$work/user make -s -C "$work/$name" user-uninstall
	uninstalled "$work/user"
}

from_source() {
	git clone -q "file://$root" "$work/clone"
	(cd "$work/clone" && GOBIN=$work/gobin "$go" install)
	rm -rf "$work/clone"
	commands source "$work/gobin/striate"
	window source Striate "$work/gobin/striate"
}

windows() {
	need unzip x86_64-w64-mingw32-objdump
	name=striate-$version-windows-amd64
	unzip -q "$root/dist/$name.zip" -d "$work"
	x86_64-w64-mingw32-objdump -p "$work/$name/striate.exe" >headers.txt
	grep -q '^Subsystem.*Windows CUI' headers.txt || fail "striate.exe is not a console program"
	grep -q 'Resource Directory section' headers.txt || fail "striate.exe has no icon"
	! grep 'DLL Name: lib' headers.txt || fail "striate.exe needs a library of mingw's"
	start_display
	sh "$root/scripts/with-wine.sh" sh "$root/scripts/test-package.sh" under-wine "$work/$name/striate.exe"
}

# under_wine starts the program as a double click does, and uses it as a newcomer would.
under_wine() {
	drive=$WINEPREFIX/drive_c
	cp "$1" "$drive/striate.exe"
	commands windows wine "$drive/striate.exe"
	wine explorer 'C:\striate.exe' &
	await xdotool search --name 'Growing up'
	await drawn "$kept/windows-window.png"
	! xdotool search --name 'striate.exe' || fail "the console is left open"
	id=$(xdotool search --name 'Growing up')
	xdotool windowfocus --sync "$id" sleep 3 mousemove --window "$id" 120 212 click 1
	await xdotool search --name 'Ocular bands'
	xdotool sleep 2 mousemove --window "$id" 1300 192 click 1 sleep 2 key ctrl+e sleep 2 key ctrl+a type 'C:\a picture.png'
	xdotool key Return
	await test -s "$drive/a picture.png"
	grep -aq 'recorded = true' "$drive/a picture.png" || fail "the slider's move is not in the picture"
	drawn "$kept/windows-slider.png"
	xdotool key ctrl+o sleep 2 key ctrl+a type 'C:\a picture.png'
	xdotool key Return sleep 3
	drawn "$kept/windows-file.png"
	xdotool key ctrl+q
	await grep -rq 'a picture.png' "$drive"/users/*/AppData/Roaming/striate/settings.toml
}

if [ "${1:-}" = under-wine ]; then
	under_wine "$2"
	exit
fi

[ $# -gt 0 ] || set -- linux source windows
for target; do
	case $target in
	linux | windows) $target ;;
	source) from_source ;;
	*) fail "there is no test \"$target\"; use linux, source or windows" ;;
	esac
	say "$target passed"
done
