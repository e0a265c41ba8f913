import pytest
from crashing import crash

from geomgen.building.worker import Worker
from geomgen.errors import BuildError


def test_a_crash_is_a_message_with_the_kernels_last_words():
    with Worker() as worker, pytest.raises(BuildError, match="code 3.*Standard_Failure: no luck$"):
        worker.start(crash)
        worker.finish(lambda _: None)
