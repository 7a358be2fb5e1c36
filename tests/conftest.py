import gc
import sys

import pytest
from hypothesis.internal.conjecture import providers

# Hypothesis mixes in the constants of whichever of our modules a worker has imported so far. A seeded test
# would then draw other examples in each run.
if hasattr(providers, "_get_local_constants"):
    providers._get_local_constants = providers.Constants


def pytest_collection_finish():
    """The collected tests live to the end, and every full collection of garbage would go through them."""
    gc.freeze()


@pytest.fixture(autouse=True)
def close_figures():
    yield
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close("all")
