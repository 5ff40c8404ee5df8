# The front door. CMake does the building, and scripts/need installs the packages that are missing.
#
#   make            build/topleft and build/topleft-view
#   make demo       draw demo.png
#   make test       the tests of the library, the programs and the Python module
#   make bench      the benchmark; takes BENCH_ARGS='--data DIR --json FILE'
#   make lint       formatters, linters and the type checker
#   make sanitize   the tests under ASan, UBSan and TSan, and a short run of each fuzzer
#   make platforms  the same hashes on other CPUs and systems; takes TARGETS='aarch64 wasm'
#   make install    takes PREFIX=/usr/local

PREFIX ?= /usr/local
PYTHON ?= python3
VENV := $(CURDIR)/build/venv

CONFIGURE = cmake -S . -G Ninja --log-level=WARNING -DTOPLEFT_PROGRAMS=ON $(CMAKE_ARGS)
WITH_TESTS = -DTOPLEFT_TESTS=ON -DPython3_EXECUTABLE=$(VENV)/bin/python
WITH_CLANG = -DCMAKE_C_COMPILER=clang -DCMAKE_C_FLAGS_RELEASE=-O1 -DTOPLEFT_TINY_THRESHOLDS=ON
# The tests compile the library twice with the same flags: for C, and into the Python module.
CACHED = CC="$(CC)" CMAKE_C_COMPILER_LAUNCHER="$$(command -v ccache)" CCACHE_DIR="$(CURDIR)/build/ccache"
CTEST = ctest --output-on-failure --no-tests=error -j $(shell getconf _NPROCESSORS_ONLN)

.PHONY: all demo test python bench lint sanitize platforms install clean
.NOTPARALLEL:

all:
	@scripts/need command viewer
	$(CONFIGURE) -B build -DTOPLEFT_VIEWER=ON
	cmake --build build --target topleft_cli topleft_view topleft_shared

demo:
	@scripts/need command
	$(CONFIGURE) -B build
	cmake --build build --target topleft_cli
	build/topleft demo -o demo.png

$(VENV)/ready: pyproject.toml
	@scripts/need python
	$(PYTHON) -m venv "$(VENV)"
	"$(VENV)/bin/pip" install --quiet 'pip>=25.1'
	"$(VENV)/bin/pip" install --quiet --group test --group lint
	touch "$@"

python: $(VENV)/ready
	$(CACHED) "$(VENV)/bin/pip" install --quiet --no-build-isolation --no-deps -Cbuild-dir=build/python .

test: $(VENV)/ready
	@scripts/need command viewer test
	$(CACHED) $(CONFIGURE) -B build -DTOPLEFT_VIEWER=ON -DTOPLEFT_EXAMPLES=ON $(WITH_TESTS)
	$(CACHED) cmake --build build
	cd build && $(CTEST)
	@$(MAKE) --no-print-directory python
	"$(VENV)/bin/pytest" -q

bench:
	@scripts/need command bench
	$(CONFIGURE) -B build -DTOPLEFT_BENCH=ON
	cmake --build build --target topleft_bench topleft_cli
	build/topleft-bench $(BENCH_ARGS)

lint: python
	@scripts/need command viewer test bench sanitize lint
	$(CONFIGURE) -B build/lint -DTOPLEFT_VIEWER=ON -DTOPLEFT_EXAMPLES=ON -DTOPLEFT_BENCH=ON \
	    -DTOPLEFT_FUZZ=ON -DCMAKE_C_COMPILER=clang $(WITH_TESTS)
	git ls-files '*.c' '*.h' '*.cpp' | xargs clang-format --dry-run --Werror
	"$(VENV)/bin/ruff" check && "$(VENV)/bin/ruff" format --check && "$(VENV)/bin/mypy"
	"$(VENV)/bin/python" scripts/tidy.py build/lint build/python

sanitize: $(VENV)/ready
	@scripts/need command test sanitize
	$(CONFIGURE) -B build/asan $(WITH_CLANG) $(WITH_TESTS) \
	    -DTOPLEFT_SANITIZE=address,undefined -DTOPLEFT_FUZZ=ON
	cmake --build build/asan
	cd build/asan && TOPLEFT_TEST_PERCENT=10 $(CTEST) -E '^confirm_|^failures_of_threads'
	$(CONFIGURE) -B build/tsan $(WITH_CLANG) $(WITH_TESTS) \
	    -DTOPLEFT_SANITIZE=thread -DTOPLEFT_PROGRAMS=OFF -DTOPLEFT_VECTORS=OFF
	cmake --build build/tsan --target thread_tests
	cd build/tsan && TOPLEFT_TEST_PERCENT=10 $(CTEST) -L threads

platforms:
	@scripts/need $$(tests/platforms/run --packages $(TARGETS))
	tests/platforms/run $(TARGETS)

install: all
	cmake --install build --prefix "$(PREFIX)"

clean:
	rm -rf build demo.png
