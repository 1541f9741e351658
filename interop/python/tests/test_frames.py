"""What goes in keeps its meaning."""

import math

import mstinterop
import pandas
import pytest


def differences(frame, **arguments):
    contrasts = mstinterop.compare(frame, permutations=0, **arguments).contrasts.set_index("quantity")
    return [contrasts.estimate[name] for name in ("cure_difference", "mst_difference")]


A_MINUS_B = pytest.approx([1 / 5 - 2 / 5, 5 - 3])


def test_groups_are_sorted_unless_they_are_categories(followed):
    assert differences(followed) == A_MINUS_B
    followed["group"] = pandas.Categorical(followed.group, ["unused", "b", "a"])
    assert differences(followed) == pytest.approx([0.2, -2])
    assert differences(followed, groups=["a", "b"]) == A_MINUS_B


@pytest.mark.parametrize("time, status, group", [
    ("Int64", "boolean", "string"), ("Float64", "Int8", "category"), ("float32", "bool", "object"),
    ("object", "float64", "object"),
])
def test_any_type_gives_the_same(followed, time, status, group):
    assert differences(followed.astype({"time": time, "status": status, "group": group})) == A_MINUS_B


def test_a_missing_value_drops_its_row_with_a_warning(followed):
    rows = followed.convert_dtypes().reindex(range(11))
    rows.loc[10, "group"] = "a"
    with pytest.warns(mstinterop.MstWarning, match="^rows_dropped"):
        assert differences(rows) == A_MINUS_B


def test_durations_and_dates_count_in_days(followed):
    lasted = pandas.to_timedelta(followed.time * 36, unit="h")
    in_days = pytest.approx([-0.2, 3])
    assert differences(followed.assign(time=lasted), horizon=pandas.Timedelta(days=20)) == in_days
    for zone in (None, "Europe/Berlin"):
        start = pandas.Timestamp("2020-03-27", tz=zone)
        dated = followed.assign(a=start, b=start + lasted).drop(columns="time")
        assert differences(dated, start="a", end="b") == in_days
    with pytest.raises(mstinterop.BadInputError, match="counted in days"):
        differences(followed.assign(time=lasted), time_unit="years")


def test_any_text_is_a_name_or_a_label(followed):
    labels = {"a": '=1, "é"; --x', "b": "@b\tc"}
    rows = followed.replace(labels).rename(columns={"time": "--days, all", "status": 0}).set_index("group")
    assert differences(rows, time="--days, all", event="0", groups=list(labels.values())) == A_MINUS_B
    result = mstinterop.compare(rows, time="--days, all", event="0", model="exponential", variance="information")
    assert set(mstinterop.predict(result).group) == set(labels.values())


def test_a_categorys_first_level_is_the_reference(colon):
    """With nobody censored before the last event, an incidence coefficient is a log odds ratio."""
    rows = colon.assign(time=colon.time.where(colon.status == 1, 1e4))
    rows["extent"] = pandas.Categorical(rows.extent, [9, 3, 4, 2, 1])
    odds = rows.groupby("extent").status.mean().map(lambda share: share / (1 - share))

    def coefficients(**arguments):
        fit = mstinterop.fit(rows, incidence="extent", variance="information", **arguments)
        return fit.coefficients.set_index("term").estimate

    assert list(coefficients().index) == ["(Intercept)", "extent=4", "extent=2", "extent=1"]
    assert coefficients()["extent=4"] == pytest.approx(math.log(odds[4] / odds[3]))
    assert coefficients(reference={"extent": 2})["extent=4"] == pytest.approx(math.log(odds[4] / odds[2]))


def test_conditions_codes_and_a_life_table_are_passed_on(colon):
    result = mstinterop.fit(
        colon, model="weibull", variance="information", where=["sex=1", "age<70"], missing={"age": [50, 51]},
        life_table=pandas.DataFrame({"age": range(111), "rate": 0.001}), match={"age": "age"}, time_unit="days",
    )
    assert result.groups.n[0] == len(colon.query("sex == 1 and age < 70 and age not in (50, 51)"))
    assert result.predictions["estimand.survival"][0] == "relative"
