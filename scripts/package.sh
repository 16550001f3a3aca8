#!/bin/sh
# Builds Striate's packages into dist/, on Linux.
#
#   scripts/package.sh           all three
#   scripts/package.sh static    striate-static, for clusters
#   scripts/package.sh linux     the desktop package, which holds that too
#   scripts/package.sh windows   the Windows program, through mingw
set -eu
cd "$(dirname "$0")/.."
umask 022

go=${GO:-go}
fyne_version=v1.7.4
mingw=x86_64-w64-mingw32

say() { printf 'package: %s\n' "$*" >&2; }
fail() { say "$@"; exit 1; }
detail() { sed -n "s/^$1 = \"\(.*\)\"/\1/p" FyneApp.toml; }

root=$PWD
version=$(detail Version)
id=$(detail ID)
icon=$(detail Icon)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 130' INT TERM

# notices prints the licences of Go, and of each module that a build with some settings links in.
notices() {
	modules=$(env "$@" "$go" list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}} {{.Dir}}{{end}}{{end}}' .)
	echo "Striate contains the following software and fonts, under these licences."
	printf '\n======== Go %s\n\n' "$("$go" env GOVERSION)"
	cat "$("$go" env GOROOT)/LICENSE"
	echo "$modules" | LC_ALL=C sort -u | while read -r module release folder; do
		files=$(cd "$folder" && find . -name testdata -prune -o -name cmd -prune -o -type f ! -name '*.go' -print |
			grep -iE '/[^/]*(licen[cs]e|copying|notice|patents)[^/]*$' | LC_ALL=C sort)
		[ -n "$files" ] || fail "$module has no licence file"
		echo "$files" | while read -r file; do
			printf '\n======== %s %s: %s\n\n' "$module" "$release" "${file#./}"
			cat "$folder/$file"
		done
	done
}

# documents puts the licences and the citation into a folder.
documents() {
	into=$1
	shift
	mkdir -p "$into"
	cp LICENSE CITATION.cff "$into"
	notices "$@" >"$into/NOTICES.txt"
}

static() {
	[ ! -e "$work/striate-static" ] || return 0
	CGO_ENABLED=0 "$go" build -ldflags '-s -w' -o "$work/striate-static" .
	deliver "$work/striate-static"
}

linux() {
	fyne=$root/bin/fyne-$fyne_version
	if [ ! -x "$fyne" ]; then
		GOBIN="$root/bin" "$go" install "fyne.io/tools/cmd/fyne@$fyne_version"
		mv bin/fyne "$fyne"
	fi
	static

	# Fyne's tool rewrites FyneApp.toml and leaves files where it runs, so it gets a copy and a finished program.
	install -D "$icon" "$work/source/$icon"
	cp FyneApp.toml main.go "$work/source"
	CGO_ENABLED=1 "$go" build -ldflags '-s -w' -o "$work/source/striate" .
	(cd "$work/source" && "$fyne" package --os linux --executable "$PWD/striate")
	name=striate-$version-linux-$("$go" env GOARCH)
	mkdir "$work/$name"
	tar -xf "$work/source/$(detail Name).tar.xz" -C "$work/$name" --strip-components 1

	extras=$work/$name/extras
	install -D "$work/striate-static" "$extras/bin/striate-static"
	documents "$extras/share/doc/striate" CGO_ENABLED=1
	for place in bash:bash-completion/completions/striate zsh:zsh/site-functions/_striate fish:fish/vendor_completions.d/striate.fish; do
		mkdir -p "$(dirname "$extras/share/${place#*:}")"
		"$work/striate-static" completion "${place%%:*}" >"$extras/share/${place#*:}"
	done
	install -Dm644 scripts/package/open.desktop "$extras/share/applications/$id.open.desktop"
	install -Dm644 scripts/package/mime.xml "$extras/share/mime/packages/$id.xml"
	cat scripts/package/extras.mk >>"$work/$name/Makefile"
	tar -cJf "$work/$name.tar.xz" --owner 0 --group 0 -C "$work" "$name"
	deliver "$work/$name.tar.xz"
}

# bytes prints numbers as a byte each.
bytes() { for n; do printf '%b' "\\0$(printf %o $((n & 255)))"; done; }

windows() {
	for tool in $mingw-gcc $mingw-windres zip; do
		command -v "$tool" >/dev/null || fail "$tool is missing; on Debian, install gcc-mingw-w64-x86-64 and zip"
	done
	# An icon file is a header of 22 bytes and, for 256 × 256 pixels, the PNG as it is.
	size=$(wc -c <"$icon")
	bytes 0 0 1 0 1 0 0 0 0 0 1 0 32 0 "$size" $((size >> 8)) $((size >> 16)) 0 22 0 0 0 | cat - "$icon" >"$work/icon.ico"
	(cd "$work" && echo '1 ICON "icon.ico"' | $mingw-windres -O coff -o icon.o)

	# Fyne's tool would make a program of the GUI subsystem, for which a shell neither waits nor prints.
	name=striate-$version-windows-amd64
	set -- CGO_ENABLED=1 GOOS=windows GOARCH=amd64 CC=$mingw-gcc
	env "$@" "$go" build -ldflags "-s -w -linkmode external -extldflags '$work/icon.o'" -o "$work/$name/striate.exe" .
	documents "$work/$name" "$@"
	runtime_licence=/usr/share/doc/mingw-w64-common/copyright
	if [ -e $runtime_licence ]; then
		printf '\n======== The mingw-w64 runtime\n\n' | cat - $runtime_licence >>"$work/$name/NOTICES.txt"
	else
		say "the licence of the mingw-w64 runtime was not found; add it to NOTICES.txt before passing the program on"
	fi
	(cd "$work" && zip -qr "$name.zip" "$name")
	deliver "$work/$name.zip"
}

deliver() {
	mkdir -p dist
	cp --remove-destination "$1" dist
	say "wrote dist/${1##*/}"
}

[ "$(uname -s)" = Linux ] || fail "the packages are built on Linux; docs/install.md says how to build on this system"
[ $# -gt 0 ] || set -- static linux windows
for target; do
	case $target in
	static | linux | windows) $target ;;
	*) fail "there is no package \"$target\"; use static, linux or windows" ;;
	esac
done
