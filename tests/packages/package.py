"""Installs a package as its user would, outside the checkout."""
import os
import unittest.mock

from outside import OutsideTest

# With these, CMake finds neither Eigen nor Boost.
WITHOUT_TWO_LIBRARIES = "-DCMAKE_DISABLE_FIND_PACKAGE_Eigen3=ON -DCMAKE_DISABLE_FIND_PACKAGE_Boost=ON"
THEIR_NAMES = r"(?s)missing.*libeigen3-dev\s+libboost-dev"


class PackageTest(OutsideTest):
    @classmethod
    def setUpClass(cls) -> None:
        super().setUpClass()
        # A package builds where tests/run does, in its own copy of the source, so ccache sees the same relative paths.
        variables = {"TMPDIR": str(cls.folder), "CCACHE_BASEDIR": str(cls.folder), "PERRON_BUILD_DIR": "build",
                     "CMAKE_CXX_COMPILER_LAUNCHER": "ccache", "CCACHE_MAXSIZE": "500M"}
        cls.enterClassContext(unittest.mock.patch.dict(os.environ, variables))
        os.environ.pop("PYTHONPATH", None)
