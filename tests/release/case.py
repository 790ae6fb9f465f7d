"""A test case for one release. `./dev test --release` says which, and makes its tool the one that tests run."""
import os
from pathlib import Path

from tests import toolkit
from tests.driver.tool import ToolTest
from tests.release import unpacking


class ReleaseTest(ToolTest):
    name = toolkit.RELEASE
    # The tool as it is built for this machine.
    reference = Path(os.environ["ESPALIER_REFERENCE"])

    def unpack(self):
        return unpacking.unpack(self.name, self.folder / "unpacked")
