import html
import json
import re

import mstinterop
import pandas
import pytest


def test_predictions_at_new_rows_are_those_at_profiles(colon):
    rows = pandas.DataFrame({"age": [40, 70], "sex": [0, 1]}, index=["Ann", "Bob"])
    expected = mstinterop.compare(colon, covariates=["log(age)", "sex"], at=rows, bootstrap=20).predictions
    result = mstinterop.compare(colon, covariates=["log(age)", "sex"], bootstrap=20)
    found = mstinterop.predict(result, rows, errors=True)
    assert list(found.index) == ["Ann", "Bob"] * 2
    assert list(found.group) == list(expected.group)
    assert list(found.mst_conf_low) == pytest.approx(list(expected["mst.conf_low"]))
    assert list(mstinterop.predict(result, rows).cure) == pytest.approx(list(expected["cure.estimate"]))
    assert list(mstinterop.predict(result, rows, times=9999).survival) == pytest.approx(list(found.cure))
    with pytest.warns(mstinterop.MstWarning, match="^extrapolation"):
        mstinterop.predict(result, rows.assign(age=99))


def test_a_local_fit_predicts_from_its_data(colon, tmp_path):
    result = mstinterop.fit(colon, model="local", covariates="age", at={"age": 50}, bandwidth={"age": 10})
    assert mstinterop.predict(result).cure[0] == pytest.approx(result.predictions["cure.estimate"][0])
    result.write(tmp_path / "fit.json")
    with pytest.raises(mstinterop.BadInputError, match="Give `data`"):
        mstinterop.predict(tmp_path / "fit.json")
    assert mstinterop.predict(tmp_path / "fit.json", data=colon).equals(mstinterop.predict(result))


def test_a_stored_result_verifies_against_its_frame_and_its_file(colon, examples, tmp_path):
    for data in (colon, examples / "colon.csv"):
        result = mstinterop.compare(data, permutations=99, by="sex")
        result.write(tmp_path / "result.json")
        assert mstinterop.read(tmp_path / "result.json").contrasts.equals(result.contrasts)
        assert mstinterop.verify(tmp_path / "result.json", colon)
        assert mstinterop.verify(result, examples / "colon.csv")
    assert list(result[1].groups.n) == list(colon[colon.sex == 1].groupby("group").size())
    with pytest.warns(mstinterop.MstWarning, match="^check_failed"):
        failed = mstinterop.verify(result, colon[1:])
    assert not failed and len(failed.moved) > 0


def test_the_cross_check_passes(followed):
    check = mstinterop.crosscheck(mstinterop.compare(followed, permutations=9))
    assert check.passed
    assert check.checks.set_index("quantity").r["mst[a]"] == pytest.approx(5)


def test_a_notebook_gets_the_report_with_labels_as_text(followed):
    result = mstinterop.compare(followed.replace({"a": "<script>a"}), permutations=0)
    page = html.unescape(re.fullmatch(r'<iframe [^<>]*srcdoc="([^"<>]*)"[^<>]*></iframe>', result._repr_html_())[1])
    assert "<svg" in page and "&lt;script&gt;a" in page and "<script>a" not in page
    assert "20" in repr(result) and "<script>a minus b" in repr(result)
    assert list(result.curves.query("label == 'b' and n_event > 0").estimate) == pytest.approx([0.8, 0.6, 0.4])


def test_the_report_has_the_call_and_the_unit(followed, tmp_path):
    mstinterop.compare(followed, permutations=9, time_unit="days").report(tmp_path / "a.html", time_unit="moons")
    page = (tmp_path / "a.html").read_text()
    for text in ("mstinterop.compare(frame=frame,", "moons", "outermost bars"):
        assert text in page


def test_the_exponentials_mst_is_the_mean_of_the_events(followed):
    result = mstinterop.models(followed.replace({"time": {50: 1e4}}))
    found = result.predictions.query("model == 'exponential' and has_cure")
    assert list(found["mst.estimate"]) == pytest.approx([5, 3])
    assert "aic" in result.summary


def test_a_scenario_is_a_file_or_its_content(examples):
    file = examples / "scenario.json"
    arguments = {"repetitions": 20, "permutations": 0, "sizes": (60, 60)}
    study = mstinterop.simulate(scenario=file, **arguments)
    assert study.results.equals(mstinterop.simulate(scenario=json.loads(file.read_text()), **arguments).results)
    power = mstinterop.power(scenario=file, **arguments)
    assert list(power.results.power) == list(study.results.rejection)


def test_pilot_data_give_a_power(colon):
    found = mstinterop.power(colon, sizes=(2000, 2000), repetitions=10, permutations=0).results
    assert found.set_index("quantity").power["cure_difference"] == 1
