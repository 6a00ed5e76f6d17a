# A thin front to CMake.
#
#   make          build an optimised build/hyrail, the libraries and the manual page
#   make demo     install missing Debian packages, build, and show a leak being corrected
#   make test     install missing Debian packages, build, and run the tests
#   make bench    install missing Debian packages, build, and run the benchmarks in BENCH, or all
#   make install  build, and install under PREFIX, which is /usr/local, inside DESTDIR
#   make package  install missing Debian packages, and build build/hyrail_VERSION_ARCH.deb
#   make format   lay out the C code
#   make lint     check layout and layers, and run the static analysers
#   make clean    remove the build directory

BUILD ?= build
CMAKE_FLAGS ?=
BENCH ?=
PREFIX ?= /usr/local
DESTDIR ?=
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)

# g++ brings the C++ runtime that CaDiCaL's static archive needs.
BUILD_PACKAGES := gcc g++ libc6-dev cmake libbdd-dev libcadical-dev libsqlite3-dev
TEST_PACKAGES := pkg-config libjansson-dev libcmocka-dev iverilog
LINT_PACKAGES := clang-format clang-tidy flake8 mypy shellcheck

sources = $(sort $(shell find packaging include src tests examples bench -name '$(1)'))
C_SOURCES = $(call sources,*.c)
C_HEADERS = $(call sources,*.h)
PYTHON_SOURCES = $(call sources,*.py)
SCRIPTS = .ci/run .ci/install .ci/layers .ci/packages $(call sources,*.sh) $(call sources,*.bash)

CONFIGURE = cmake -S . -B $(BUILD) --log-level=WARNING $(CMAKE_FLAGS)
COMPILE = cmake --build $(BUILD) --parallel $(JOBS)
# `sudo make install` leaves this file to root, and then no one else could write it again.
FORGET_MANIFEST = rm -f $(BUILD)/install_manifest.txt

MAKEFLAGS += --no-print-directory
.PHONY: all demo test bench install package format lint clean packages build-packages lint-packages

all:
	$(CONFIGURE)
	$(COMPILE) --target hyrail_installed embed

demo: build-packages
	$(MAKE) all
	@sh examples/demo.sh $(BUILD)/hyrail

test: packages
	$(CONFIGURE) -DHYRAIL_TESTS=ON
	$(COMPILE)
	ctest --test-dir $(BUILD) --parallel $(JOBS) --output-on-failure --no-tests=error

bench: build-packages
	@sh .ci/install python3
	$(CONFIGURE) -DHYRAIL_BENCH=ON
	$(COMPILE) --target bench_programs
	python3 -B bench/run.py --build $(BUILD) $(BENCH)

install:
	$(CONFIGURE) -DCMAKE_INSTALL_PREFIX='$(PREFIX)'
	$(COMPILE) --target hyrail_installed
	@$(FORGET_MANIFEST)
	DESTDIR='$(DESTDIR)' cmake --install $(BUILD)

# The prefix /usr selects Debian's directory for libraries. It is put back afterwards, so that a
# later `cmake --install` does not write among the system's own files.
package: build-packages
	@sh .ci/install dpkg-dev file
	@$(FORGET_MANIFEST)
	$(CONFIGURE) -DCMAKE_INSTALL_PREFIX=/usr
	$(COMPILE) --target hyrail_installed && (cd $(BUILD) && cpack); status=$$?; \
	    $(CONFIGURE) -DCMAKE_INSTALL_PREFIX='$(PREFIX)' && exit $$status

format: lint-packages
	@clang-format -i $(C_SOURCES) $(C_HEADERS)

# clang-tidy gets a process for each file: given several, version 14 misreads va_start.
lint: packages lint-packages
	@clang-format --dry-run --Werror $(C_SOURCES) $(C_HEADERS)
	sh .ci/layers
	shellcheck $(SCRIPTS)
	flake8 --max-line-length 100 $(PYTHON_SOURCES)
	mypy --strict $(PYTHON_SOURCES)
	$(CONFIGURE) -DHYRAIL_TESTS=ON -DHYRAIL_BENCH=ON
	@echo $(C_SOURCES) | xargs -n 1 -P $(JOBS) \
	    clang-tidy -p $(BUILD) --quiet --extra-arg=-fno-caret-diagnostics

clean:
	rm -rf $(BUILD)

packages:
	@sh .ci/install $(BUILD_PACKAGES) $(TEST_PACKAGES)

build-packages:
	@sh .ci/install $(BUILD_PACKAGES)

lint-packages:
	@sh .ci/install $(LINT_PACKAGES)
