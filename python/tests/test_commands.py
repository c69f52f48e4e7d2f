import html
import sys

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_array_equal

import wold


@pytest.mark.filterwarnings("ignore::wold.WoldWarning")
def test_a_fit_equals_the_command_lines_and_can_be_saved(grid, cli, tmp_path):
    np.save(tmp_path / "grid.npy", grid)
    expected = cli("fit", "grid.npy", "--family", "matern", "--method", "whittle-debiased", "--fix", "smoothness=1.5")
    model = wold.fit(grid, family="matern", method="whittle-debiased", fix={"smoothness": 1.5})
    assert model.parameters == expected["parameters"]
    assert model.standard_errors == expected["standardErrors"]
    assert "smoothness" in repr(model)
    model.save(tmp_path / "model.json")
    for same in tmp_path / "model.json", wold.Model.load(tmp_path / "model.json"):
        assert_array_equal(wold.fill(grid, model=same).values, wold.fill(grid, model=model).values)


def test_draws_equal_the_command_lines(model, cli, tmp_path):
    (tmp_path / "model.json").write_text(str(model).replace("'", '"'))
    files = cli("simulate", "model.json", "--size", "6,9", "--count", "2", "--seed", "5", "-o", "draw.npy")["files"]
    draws = wold.simulate(model, size=(6, 9), count=2, seed=5)
    assert_array_equal(draws, [np.load(tmp_path / file) for file in files])
    assert_array_equal(wold.simulate(model, size=np.array([6, 9]), seed=np.int64(5)), draws[0])


def test_draws_agree_with_a_given_grid(series, model):
    given = series[0].T
    draws = wold.simulate(model, given=given, count=3)
    assert draws.dims == ("draw", "lon", "lat")
    assert ((draws == given) == given.notnull()).all()
    assert (draws.std("draw") > 1e-6).sum() == 16


def test_validation_gives_a_table(grid, model):
    table = wold.validate(grid, candidates=["car:1"], models=model, rounds=1).candidates
    assert (~table.baseline).sum() == 2
    assert (table.rmse >= table.mae).all()
    assert "interval_score" in table


def test_a_trial_equals_the_command_lines(root, cli):
    file = root / "examples/trial.csv"
    expected = cli(
        "trial", file, "--value", "yield", "--treatment", "variety", "--fixed", "rep", "--contrast", "V01,V02"
    )
    table = pd.read_csv(file).astype({"variety": "category"})
    result = wold.trial(table, value="yield", treatment="variety", fixed="rep", contrasts=[("V01", "V02")])
    assert result.info == expected
    assert list(result.means.standard_error) == [mean["standardError"] for mean in expected["means"]]
    assert result.contrasts.p[0] == expected["contrasts"][0]["p"]
    pd.testing.assert_frame_equal(result.plots.iloc[:, :-3], table)
    assert result.plots.residual.isna().equals(table["yield"].isna())


@pytest.mark.filterwarnings("ignore:.*at its limit")
def test_a_trial_may_have_several_traits(root):
    table = pd.read_csv(root / "examples/split-plot.csv")
    both = wold.trial(table, value=["yield", "protein"], treatment="variety", control="V01")
    alone = wold.trial(table, value="protein", treatment="variety", control="V01")
    assert list(both.means.query("trait == 'protein'").field_mean) == list(alone.means.field_mean)
    assert list(both.contrasts.trait) == ["yield", "yield", "protein", "protein"]
    assert list(both.plots.columns[-6::3]) == ["yield_trend", "protein_trend"]


@pytest.mark.filterwarnings("ignore:.*at its limit")
def test_a_trials_labels_and_index_survive(root):
    table = pd.read_csv(root / "examples/trial.csv").query("row <= 6").set_index(["row", "col"])
    table["dose"] = table.variety.str[1:].astype(int) % 3 * 10
    table["note"] = '# wet, "très"'
    result = wold.trial(table, value="yield", treatment="dose", contrasts=(0, 20))
    means = result.means.set_index("level")["mean"]
    assert result.contrasts.estimate[0] == pytest.approx(means[0] - means[20])
    assert result.plots.index.equals(table.index)
    with pytest.raises(wold.InputError, match="yeild"):
        wold.trial(table, value="yeild", treatment="dose")


def test_any_command_is_reachable(grid, model, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert wold.run("describe", grid)["mean"] == pytest.approx(np.nanmean(grid))
    assert len(wold.run("sites", grid, model=model, count=2)["sites"]) == 2
    chain = {"family": "arma", "parameters": {"ar[1,0]": 0.5}}
    assert wold.run("predictor", chain, past="quarter", missing=(-1, 0))["errorVariance"] == pytest.approx(1.25)
    result = wold.run("forecast", grid, model=model, down=2, output="längs.npy")
    assert np.load("längs.npy").shape == (22, 25)
    assert "längs.npy" in result.summary
    assert "--lags" in wold.run("inspect", help=True).summary


def test_a_notebook_shows_the_report_made_with_the_fill(grid, model, tmp_path, monkeypatch):
    later = wold.fill(grid, model=model)
    assert "Standard error" in later.report(tmp_path / "report.html")
    assert (tmp_path / "report.html").read_text("utf-8") == later.report()
    monkeypatch.setitem(sys.modules, "ipykernel", None)
    shown = wold.fill(grid, model=model)
    monkeypatch.setattr("wold._engine.ask", None)
    assert f'srcdoc="{html.escape(shown.report())}"' in shown._repr_html_()
