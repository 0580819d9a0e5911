PYTHON ?= python3
BIN := .venv/bin
PLATFORMS ?= x86_64 windows aarch64
SANITIZED := build/sanitized
# They run every kernel, and the saw's features too. tests/every_kernel.py fails if one is left out.
SHORT_TESTS := tests/race/test_rows_alone.py::test_a_row_alone_never_excludes_a_planted_plan \
	tests/race/test_rows_alone.py::test_a_row_for_a_preference_alone_keeps_the_cost \
	tests/test_sampler.py tests/kernels/test_public_kernels.py tests/model/test_deriving.py

.PHONY: demo test lint bench sanitize sanitize-short wheels test-wheels test-lowest test-clang kernels clean

demo: kernels
	mkdir -p out
	$(BIN)/cutcore solve examples/kitchen.json -o out/kitchen.html -o out/kitchen.svg

test: .venv/dev.stamp kernels
	$(BIN)/pytest -n auto --maxprocesses 4 $(ARGS)

# cython-lint looks for pycodestyle on the PATH.
lint: .venv/dev.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	PATH="$(CURDIR)/$(BIN):$$PATH" cython-lint $$(find cutcore -name '*.pyx' -o -name '*.pxd')
	$(BIN)/mypy

bench: .venv/bench.stamp kernels
	$(BIN)/python -m bench $(if $(DATA),--data "$(DATA)") $(ARGS)

# Python is not built with ASan, so its runtime is preloaded, and libstdc++ for HiGHS's exceptions.
# Python keeps some memory until it exits, so leaks are left to the tests of memory use.
# A failed bounds check in a function that cannot raise is only reported, so reports are errors.
sanitize-short: export CUTCORE_OPTIMIZE := -O0
sanitize-short: export SHORT_FORM := 1
sanitize sanitize-short: .venv/dev.stamp
	CUTCORE_SANITIZE=1 $(BIN)/python setup.py -q build -b $(SANITIZED) --build-lib $(SANITIZED)/lib
	LD_PRELOAD="$$($(CC) -print-file-name=libasan.so) $$($(CC) -print-file-name=libstdc++.so)" \
	ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1 UBSAN_OPTIONS=print_stacktrace=1 \
	CUTCORE_SANITIZE=1 PYTHONMALLOC=malloc PYTHONSAFEPATH=1 \
	PYTHONPATH="$(CURDIR)/$(SANITIZED)/lib:$(CURDIR)/tests" \
	$(BIN)/pytest -n auto --maxprocesses 4 --capture=sys -p every_kernel \
		-W error::pytest.PytestUnraisableExceptionWarning -o pythonpath="$(SANITIZED)/lib . python tests" \
		$(if $(SHORT_FORM),$(SHORT_TESTS)) $(ARGS)

wheels: .venv/wheels.stamp
	$(BIN)/python wheels/build.py $(PLATFORMS)

test-wheels: wheels
	for platform in $(PLATFORMS); do bash wheels/check $$platform $(ARGS) || exit; done

test-lowest:
	PYTHON=$(PYTHON) bash .ci/check-lowest $(ARGS)

test-clang: .venv/base.stamp
	CC=clang CFLAGS="-Wall -Werror" CUTCORE_OPTIMIZE=-O1 $(BIN)/python setup.py -q build -b build/clang

# Compiles only what changed.
kernels: .venv/base.stamp
	$(BIN)/python setup.py -q build_ext --inplace
	$(BIN)/python -m compileall -q cutcore

clean:
	rm -rf build dist out *.egg-info $$(find cutcore -name '*.so')

# pip would compile in a folder that it then throws away, so it is told to build no kernel.
.venv/base.stamp: pyproject.toml
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/pip install -q "setuptools>=77.0.1" "Cython>=3.1"
	CUTCORE_KERNELS=none $(BIN)/pip install -q -e .
	touch $@

.venv/dev.stamp .venv/bench.stamp .venv/wheels.stamp: .venv/%.stamp: .venv/base.stamp
	CUTCORE_KERNELS=none $(BIN)/pip install -q -e ".[$*]"
	touch $@
