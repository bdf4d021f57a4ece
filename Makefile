# Everything uses the release profile, so that HiGHS is compiled once.
PATHLAB := $(or $(CARGO_TARGET_DIR),target)/release/pathlab

.PHONY: build reproduce test lint bench peers publish setup

build: setup
	cargo build --release --locked

reproduce: build
	scripts/reproduce $(PATHLAB)

test: setup
	cargo test --release --locked

lint: setup
	cargo fmt --check
	cargo clippy --release --locked --all-targets -- -D warnings

# make bench ARGS="exact --save-baseline before"
bench: setup
	cargo bench --locked -- $(ARGS)

# make peers ARGS="--up-to 200"
peers: build
	scripts/peers $(PATHLAB) $(ARGS)

# Replaces results/published with a fresh run.
publish: build
	scripts/reproduce $(PATHLAB) --publish

setup:
	@scripts/setup
