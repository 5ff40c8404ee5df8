"""What the tests of zonal statistics share."""

import numpy as np

PER_CLASS = ["unique", "frac", "weighted_frac"]
COMBINING = [
    *("count", "sum", "mean", "min", "max", "variance", "stdev", "coefficient_of_variation"),
    *("weighted_sum", "weighted_mean", "weighted_variance", "weighted_stdev"),
    *("majority", "minority", "variety", *PER_CLASS),
]
EVERY = [*COMBINING, "median", "quantile(q=0)", "quantile(q=0.25)", "quantile(q=1)"]


def assert_same(result, expected, tolerance=0):
    assert list(result) == list(expected)
    for name in expected:
        assert result[name].shape == expected[name].shape
        pairs = [(result[name], expected[name])]
        if name in PER_CLASS:
            pairs = zip(result[name].flat, expected[name].flat, strict=True)
        for ours, theirs in pairs:
            np.testing.assert_allclose(ours, theirs, tolerance, tolerance, err_msg=name)
