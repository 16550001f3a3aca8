#!/bin/sh
# Installs the system packages that Striate needs, if any are missing.
#
#   scripts/setup.sh build   a C compiler and the X11 and OpenGL libraries
#   scripts/setup.sh test    those, and a virtual display for the tests of the window
#   scripts/setup.sh slurm   a Slurm to test against
#   scripts/setup.sh windows Wine, and a compiler for Windows
#   scripts/setup.sh arm64   an emulator for the NEON kernels
#   scripts/setup.sh bench   the peers of the benchmarks
#   scripts/setup.sh package a compiler for Windows, and archivers
set -eu

purpose=${1:-build}

say() { printf 'setup: %s\n' "$*" >&2; }
has() { command -v "$1" >/dev/null 2>&1; }

if ! has "${GO:-go}"; then
	say "Go is not installed. Get it from https://go.dev/dl/ and run this again."
	exit 1
fi

# The Debian packages of which something is missing.
missing=
need() { missing="$missing $*"; }

has cc || has gcc || has clang || need gcc libc6-dev
if [ "$(uname -s)" = Linux ]; then
	has pkg-config || need pkg-config
	library() { has pkg-config && pkg-config --exists "$@"; }
	library gl || need libgl1-mesa-dev
	library x11 xcursor xrandr xinerama xi xxf86vm || need xorg-dev
	library xkbcommon || need libxkbcommon-dev
	if has dpkg-query; then
		has xclip || need xclip # for copying pictures
		installed() { dpkg-query -W -f '${Status}\n' "$1" 2>/dev/null | grep -q 'ok installed'; }
		installed libgl1-mesa-dri || need libgl1-mesa-dri
	fi
	if [ "$purpose" = test ]; then
		has Xvfb || need xvfb
		has xauth || need xauth
		has xdotool || need xdotool
	fi
	if [ "$purpose" = slurm ]; then
		has sbatch || need slurm-wlm
		has munge || need munge
	fi
	if [ "$purpose" = windows ]; then
		has wine || need wine wine64
		has x86_64-w64-mingw32-gcc || need gcc-mingw-w64-x86-64-win32
	fi
	if [ "$purpose" = arm64 ]; then
		has qemu-aarch64 || need qemu-user
	fi
	if [ "$purpose" = bench ]; then
		has g++ || need g++
		[ -x /usr/bin/time ] || need time
		library fftw3f || need libfftw3-dev
		module() { /usr/bin/python3 -c "import $1" 2>/dev/null; }
		module scipy || need python3-scipy
		module brian2 || need python3-brian
	fi
	if [ "$purpose" = package ]; then
		has x86_64-w64-mingw32-gcc || need gcc-mingw-w64-x86-64
		has xz || need xz-utils
		has zip || need zip
		has unzip || need unzip
		has import || need imagemagick
	fi
fi
[ -n "$missing" ] || exit 0

if ! has apt-get; then
	say "these are missing, by their Debian names:$missing"
	say "docs/install.md gives the command for this system."
	exit 1
fi
as_root=
if [ "$(id -u)" -ne 0 ]; then
	if ! has sudo; then
		say "packages are missing and there is no sudo. As root, run: apt-get install$missing"
		exit 1
	fi
	as_root=sudo
fi
say "installing with ${as_root:+sudo }apt-get:$missing"
# One unreachable source fails the update, though the others may hold the packages.
$as_root apt-get update -qq || say "some package lists could not be updated; going on with the rest"
# shellcheck disable=SC2086 # the names are meant to be split
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing >/dev/null
say "done"
