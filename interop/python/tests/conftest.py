from pathlib import Path

import pandas
import pytest


@pytest.fixture(scope="session")
def examples():
    return Path(__file__).parents[3] / "examples"


@pytest.fixture
def colon(examples):
    return pandas.read_csv(examples / "colon.csv")


@pytest.fixture
def followed():
    """Nobody is censored before the last event, so the estimates are plain shares and means."""
    return pandas.DataFrame({
        "time": [1, 2, 6, 50, 50] + [2, 4, 6, 8, 50],
        "status": [1, 1, 1, 0, 0] + [1, 1, 1, 1, 0],
        "group": ["b"] * 5 + ["a"] * 5,
    })
