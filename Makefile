# A thin wrapper over the CMake presets. Each target installs the packages that it lacks, and says so.

VENV := build/venv
VERIPB := build/veripb/bin/veripb
SOURCES = $(shell find include src cli web python tests bench -name '*.cpp' -o -name '*.hpp')
FUZZ_SECONDS ?= 120

.PHONY: all demo page test test-page proofs programs lint format sanitize fuzz bench wheel deb install clean
.NOTPARALLEL:

all:
	@scripts/install-packages build
	cmake --preset release $(CMAKE_FLAGS)
	cmake --build build --target banns_cli

demo: all
	build/banns solve examples/rooms.txt

# A Node.js that is not Debian's does not look where Debian keeps Emscripten's modules.
page: export NODE_PATH := /usr/share/nodejs
page:
	@scripts/install-packages page
	emcmake cmake -S web/single -B build/page -G Ninja $(CMAKE_FLAGS)
	cmake --build build/page
	python3 scripts/assemble_page.py build/page dist/banns.html

programs:
	@scripts/install-packages build test
	cmake --preset test $(CMAKE_FLAGS)
	cmake --build build

$(VENV)/ready: requirements.txt
	@scripts/install-packages python
	python3 -m venv $(VENV)
	$(VENV)/bin/pip install --quiet -r requirements.txt
	touch $@

# The package is built in a folder that is kept, so that only what changed is compiled again.
.PHONY: package
package: $(VENV)/ready
	@scripts/install-packages build
	CMAKE_ARGS="$(CMAKE_FLAGS)" $(VENV)/bin/pip install --quiet --no-build-isolation --config-settings=build-dir=build/python .

test: programs package
	ctest --test-dir build --parallel $$(nproc) --output-on-failure
	$(VENV)/bin/pytest -q

test-page: page programs $(VENV)/ready
	$(VENV)/bin/pytest -q --single-file tests/test_page.py tests/test_single_file.py

$(VERIPB):
	scripts/install-veripb

proofs: programs package $(VERIPB)
	$(VENV)/bin/pytest -q --proofs tests/test_proofs.py

lint: programs package
	@scripts/install-packages lint
	clang-format --dry-run --Werror $(SOURCES)
	$(VENV)/bin/ruff format --check .
	$(VENV)/bin/ruff check .
	$(VENV)/bin/mypy
	cd build && $(abspath $(VENV))/bin/python -m mypy.stubtest --ignore-disjoint-bases --allowlist ../tests/stubtest-allowlist.txt banns._core
	cd web && npm ci --silent && npm run --silent lint
	scripts/tidy

format: package
	@scripts/install-packages lint
	clang-format -i $(SOURCES)
	$(VENV)/bin/python scripts/write_keywords.py
	$(VENV)/bin/ruff format .
	cd web && npm ci --silent && npm run --silent format

# These take minutes under the address sanitizer, on code that smaller tests reach as well.
SLOW_TESTS := LongProfiles|LargerMarkets|SharedTrees

sanitize:
	@scripts/install-packages build clang
	cmake --preset address $(CMAKE_FLAGS)
	cmake --build build/address --target banns_tests fuzzers
	ctest --test-dir build/address --parallel $$(nproc) --output-on-failure -E '$(SLOW_TESTS)'
	scripts/fuzz -runs=1500
	cmake --preset thread $(CMAKE_FLAGS)
	cmake --build build/thread --target banns_tests
	setarch -R build/thread/tests/banns_tests --gtest_filter='Threads.*'

fuzz:
	@scripts/install-packages build clang
	cmake --preset address
	cmake --build build/address --target fuzzers
	scripts/fuzz -max_total_time=$(FUZZ_SECONDS)

bench: programs package page $(VERIPB)
	$(VENV)/bin/pip install --quiet -r bench/requirements.txt
	$(VENV)/bin/python bench/run.py $(BENCH)

wheel: $(VENV)/ready
	@scripts/install-packages build
	rm -rf build/wheel
	$(VENV)/bin/pip wheel --quiet --no-deps --no-build-isolation --config-settings=build-dir=build/python --wheel-dir build/wheel .
	PATH="$(abspath $(VENV))/bin:$$PATH" auditwheel repair --wheel-dir dist build/wheel/*.whl

deb: all
	@scripts/install-packages deb
	cpack --config build/CPackConfig.cmake -B dist

install: all
	cmake --install build $(if $(PREFIX),--prefix $(PREFIX))

clean:
	rm -rf build dist
