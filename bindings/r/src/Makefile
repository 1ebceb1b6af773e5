# CMake builds the module. The C++ is beside this file in the tarball, and three folders up in a clone.
# CMAKE_ARGS adds options. PERRON_BUILD_DIR names a folder, from the root of the C++, to build in and keep.
all:
	@command -v cmake >/dev/null || { echo 'Perron needs CMake 3.22 or later (the Debian package cmake).'; exit 1; }
	@set -e; \
	here=`pwd`; \
	if [ -d perron ]; then cd perron; else cd ../../..; fi; \
	folder=$$PERRON_BUILD_DIR; \
	if [ -z "$$folder" ]; then folder=`mktemp -d`; trap 'rm -rf "$$folder"' EXIT; fi; \
	cmake -DTARGET=perron_r "-DFOLDER=$$folder" "-DOPTIONS=-DPERRON_BUILD_R=ON;-DPERRON_RSCRIPT=$(R_HOME)/bin/Rscript" \
	  -P cmake/BuildBinding.cmake; \
	cp "$$folder/bindings/r/src/perron.so" "$$here"
# R CMD check reads the module's symbols from this table.
	@$(MAKE) -s -f "$(R_SHARE_DIR)/make/shlib.mk" symbols.rds OBJECTS=perron.so ECHO=echo
# The local symbols take a megabyte, and R CMD check remarks on a package of more than five.
	@strip -x perron.so

clean:
	rm -f perron.so symbols.rds
