# INSTANCES is the folder of public instances, which are kept out of this repository.
INSTANCES ?= $(or $(wildcard ../shared/instances),instances)
LINT      := bin/golangci-lint-v2.15.0
BENCHSTAT := bin/benchstat-22c9c6c9d4da
APIDIFF   := bin/apidiff-e1094eeca1b5
LDFLAGS   := -X stopcover/bench.commit=$(shell git rev-parse --short HEAD 2>/dev/null)

export STOPCOVER_INSTANCES := $(abspath $(INSTANCES))

.PHONY: run build install test test-long test-race test-slurm test-gates test-faults
.PHONY: mutate compat fuzz lint bench bench-compare speed instances results check toolchain

run: build
	bin/stopcover bench

build: toolchain
	go build -ldflags '$(LDFLAGS)' -o bin/stopcover ./cmd/stopcover

install: toolchain
	go install -ldflags '$(LDFLAGS)' ./cmd/stopcover

test: toolchain
	go test -timeout 15m ./...

# The packages are found by what their tests call, so that no long run can be left out.
LONG_TESTS = $(shell grep -rlE --exclude-dir=bin --include='*_test.go' 'testkit\.(Rounds|Brief)\b' .)
test-long: toolchain
	STOPCOVER_LONG=1 go test -timeout 30m $(sort $(dir $(LONG_TESTS)))

test-race: toolchain
	go test -race -short -timeout 15m ./bench ./exact ./search ./internal/external ./internal/input/streets ./internal/solver/anytime ./internal/solver/branch ./internal/solver/dense ./internal/solver/highs ./internal/solver/pipeline

compat: toolchain $(APIDIFF)
	scripts/compat '$(abspath $(APIDIFF))'

test-gates: toolchain $(LINT) $(APIDIFF)
	scripts/test-gates '$(abspath $(LINT))' '$(abspath $(APIDIFF))'

test-faults: toolchain
	STOPCOVER_FAULTS=1 STOPCOVER_LONG=1 go test -count 1 ./tools/faults

# It takes many minutes, so CI leaves it out. MUTATEFLAGS has flags such as -workers 4.
PACKAGES ?= ./proof ./problem ./internal/solver/kernel ./bench/internal/stats ./bench/claims
mutate: toolchain
	go run ./tools/mutate $(MUTATEFLAGS) $(PACKAGES)

test-slurm: build
	scripts/test-slurm

FUZZTIME ?= 1m
fuzz:
	git grep -o '^func Fuzz[A-Za-z]*' -- '*_test.go' | while IFS=': ' read -r file _ target; do \
		go test "./$${file%/*}" -run '^$$' -fuzz "^$$target$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 10x || exit; done

lint: toolchain $(LINT)
	go build ./...
	go vet ./...
	$(LINT) run
	cd examples/heuristic && go vet ./... && ../../$(LINT) run

BENCHFLAGS ?=
bench: toolchain
	go test -run '^$$' -bench . $(BENCHFLAGS) ./...

bench-compare: toolchain $(BENCHSTAT)
	scripts/bench-compare $(BENCHSTAT) '$(BASE)'

# ONLY picks tables, as in ONLY=maps,costs. PEERS has flags such as -exact-peer SCIP=./scip.sh.
speed: build
	go run ./tools/speed $(if $(ONLY),-only $(ONLY)) $(PEERS)

# MIRROR is the address of a copy of the folder, in place of the files' own repositories.
instances:
	go run ./tools/instances -folder '$(INSTANCES)' $(if $(MIRROR),-from '$(MIRROR)')

results: build
	scripts/results run '$(INSTANCES)'

check: build
	scripts/results check

toolchain:
	@scripts/check-toolchain

# Some tests look for benchstat on the PATH.
bin/tools/benchstat: $(BENCHSTAT)
	mkdir -p bin/tools
	cp $< $@

# Tools are built apart, so that their dependencies stay out of go.mod.
$(LINT):
	GOBIN='$(CURDIR)/bin' go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
	mv bin/golangci-lint $@

$(BENCHSTAT):
	GOBIN='$(CURDIR)/bin' go install golang.org/x/perf/cmd/benchstat@v0.0.0-20260908200009-22c9c6c9d4da
	mv bin/benchstat $@

$(APIDIFF):
	GOBIN='$(CURDIR)/bin' go install golang.org/x/exp/cmd/apidiff@v0.0.0-20261121134650-e1094eeca1b5
	mv bin/apidiff $@
