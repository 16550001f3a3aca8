GO ?= go
export GO

LINT_VERSION := 2.12.2
LINT := bin/lint-$(LINT_VERSION)/bin/golangci-lint
APIDIFF_VERSION := v0.0.0-20261121134650-e1094eeca1b5
APIDIFF := bin/apidiff-$(APIDIFF_VERSION)/apidiff
RELEASE := ./app/internal/release

# The packages in which goroutines meet. The ci tag builds Fyne without OpenGL.
RACING := $(addprefix ./app/internal/,desktop experiment player compare safefile) ./sim/internal/numeric/workerpool ./sim/model
# Of the commands' tests, these are the ones in which they do.
RACING_COMMANDS := Sweep|Shard|Interrupt|FailsAfterTheRun

# The packages that meet the operating system.
ON_WINDOWS := ./app/internal/cli ./app/internal/safefile ./app/internal/experiment ./sim/internal/format/localpath

.PHONY: run build static test package test-package test-slurm test-windows test-arm64 check-macos endurance lint check-api renew-release bench benchmarks docs claims pictures kernels clean

## run: install what is missing, build, and open the window
run: build
	@if [ "$$(uname -s)" = Linux ] && [ -z "$$DISPLAY" ]; then \
		echo "There is no display to open a window on. Writing growing-up.png and growing-up.gif instead."; \
		./striate run growing-up --png growing-up.png --gif growing-up.gif; \
	else \
		./striate; \
	fi

## build: install what is missing, and build ./striate
build:
	@sh scripts/setup.sh build
	@[ -e striate ] || echo "The first build compiles the window toolkit, which takes a few minutes."
	$(GO) build -o striate .

## static: build ./striate-static, which has every command but no window and needs no libraries
static:
	CGO_ENABLED=0 $(GO) build -o striate-static .

## package: build the Linux, cluster and Windows packages into dist/
package:
	@sh scripts/setup.sh package
	sh scripts/package.sh

## test-package: install the packages outside the checkout, and run them
test-package: package
	@sh scripts/setup.sh test
	@sh scripts/setup.sh windows
	sh scripts/test-package.sh

## test-arm64: test the NEON kernels under emulation
test-arm64:
	@sh scripts/setup.sh arm64
	CGO_ENABLED=0 GOARCH=arm64 $(GO) test -exec qemu-aarch64 ./sim/internal/numeric/vec ./sim/internal/numeric/fft ./sim/internal/numeric/lattice ./sim/internal/engine/plane

## test-windows: build the tests of the commands and of files for Windows, and run them under Wine
test-windows:
	@sh scripts/setup.sh windows
	CGO_ENABLED=0 GOOS=windows GOARCH=amd64 sh scripts/with-wine.sh $(GO) test -short -exec wine -tags wine -ldflags=-checklinkname=0 $(ON_WINDOWS)

## check-macos: compile all but the window for both kinds of Mac
check-macos:
	CGO_ENABLED=0 GOOS=darwin GOARCH=arm64 $(GO) build -o /dev/null .
	CGO_ENABLED=0 GOOS=darwin GOARCH=amd64 $(GO) build -o /dev/null .

## test-slurm: start a one-node Slurm on loopback, and test --slurm against it
test-slurm: static
	@sh scripts/setup.sh slurm
	sh scripts/with-slurm.sh $(GO) test -count 1 -v -run RealSlurm ./app

## test: install what is missing, and run all tests, then the concurrent ones under the race detector
test:
	@sh scripts/setup.sh test
	$(GO) test -timeout 20m ./...
	$(GO) test -timeout 20m -race -short -tags ci $(RACING)
	$(GO) test -race -short -tags ci -run '$(RACING_COMMANDS)' ./app/internal/cli

## endurance: use the real window at random for half an hour, and then as long again under the race detector
endurance:
	@sh scripts/setup.sh test
	$(GO) test -count 1 -v -timeout 1h -run Endurance ./app -endurance 30m
	$(GO) test -count 1 -v -timeout 1h -run Endurance ./app -endurance 30m -endurance-race

## lint: check the code, tests included
lint: $(LINT)
	@sh scripts/setup.sh build
	$(LINT) run
	CGO_ENABLED=0 GOARCH=arm64 $(LINT) run ./sim/internal/numeric/vec/...
	$(GO) vet ./...
	CGO_ENABLED=0 GOARCH=arm64 $(GO) vet . ./sim/...
	CGO_ENABLED=0 GOOS=windows $(LINT) run ./app/internal/cli ./app/internal/safefile ./sim/internal/core/memory

# Compiling the linter takes minutes, so conda-forge's build is taken where micromamba can fetch it.
$(LINT):
	command -v micromamba >/dev/null && micromamba create -q -y -p "$(CURDIR)/bin/lint-$(LINT_VERSION)" -c conda-forge golangci-lint=$(LINT_VERSION) || \
		GOBIN="$(CURDIR)/$(@D)" $(GO) install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v$(LINT_VERSION)

## check-api: fail if a change would break a Go program that was written for the last release
check-api: $(APIDIFF)
	@mkdir -p bin/_api
	CGO_ENABLED=0 $(GO) run $(RELEASE) > bin/_api/api.go
	CGO_ENABLED=0 $(APIDIFF) -incompatible $(RELEASE)/testdata/api ./bin/_api > bin/_api/incompatible.txt
	@if [ -s bin/_api/incompatible.txt ]; then \
		echo "These changes break the released API:"; \
		cat bin/_api/incompatible.txt; \
		exit 1; \
	fi

$(APIDIFF):
	CGO_ENABLED=0 GOBIN="$(CURDIR)/$(@D)" $(GO) install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)

## renew-release: at a release, check that the last one's API and names remain, and then store the present ones
renew-release: check-api
	CGO_ENABLED=0 $(GO) test $(RELEASE)
	CGO_ENABLED=0 $(GO) test $(RELEASE) -renew
	cp bin/_api/api.go $(RELEASE)/testdata/api/api.go

## bench: time Striate beside its peers, and check that the answers agree; NAMES picks some
bench: static
	@sh scripts/setup.sh bench
	/usr/bin/python3 scripts/bench/bench.py ./striate-static $(NAMES)

## benchmarks: time the models and the real window
benchmarks:
	@sh scripts/setup.sh test
	$(GO) test -p 1 -run '^$$' -bench . ./sim/model ./sim/model/equations ./sim/model/macrocolumn ./sim/internal/engine/hebbian ./app/internal/cli ./app

## docs: rewrite the tables of the models' pages
docs:
	$(GO) run ./app/internal/generate tables

## claims: run the models, and rewrite the page of the papers' claims
claims:
	$(GO) run ./app/internal/generate claims

## pictures: redraw the thumbnails and figures of PRESETS, or of all presets
pictures:
	$(GO) run ./app/internal/generate pictures $(PRESETS)

## kernels: regenerate the vector assembly
kernels:
	$(GO) generate ./sim/internal/numeric/vec/...

clean:
	rm -rf striate striate-static bin dist growing-up.png growing-up.gif
