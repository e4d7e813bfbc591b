import pytest

from tests.support.commands import codscope

BAD = [
    ("sst_rise", "9"),
    ("sst_rise", "nan"),
    ("fishing", "1,5"),
    ("fishing", ""),
    ("fishing", "1e999"),
    ("delay", "2.5"),
    ("years", "1_0"),
    ("replicates", "5001"),
    ("seed", "-1"),
    ("noise", "maybe"),
    ("model", "magic"),
    ("catch_limit", "2"),
    ("stock", "../pyproject.toml"),
]


def test_health_and_stocks(client):
    assert client.get("/healthz").json == {"status": "ok"}
    stocks = client.get("/api/v1/stocks").json
    assert stocks == codscope("stocks", "--json").json
    assert len(stocks) == 19 and {"id": "kattegat", "name": "Kattegat"}.items() <= stocks[7].items()
    assert "Kattegat" in codscope("stocks").out


def test_the_api_the_flags_and_the_link_agree(client):
    answer = client.get("/api/v1/projection?stock=north-sea&sst_rise=-0.5&reopen=false&v=1&utm_source=x").json
    assert (
        answer["link"]
        == "/?stock=north-sea&sst_rise=-0.5&fishing=0.473&weight_exponent=0&delay=5&reopen=false&seed=1&v=1"
    )
    assert (
        codscope(
            "project", "--stock", "north-sea", "--sst-rise", "-0.5", "--reopen", "false", "--v", 1, "--json"
        ).json
        == answer
    )
    assert codscope("project", "http://localhost:1/cod" + answer["link"], "--json").json == answer
    assert codscope("project", answer["link"], "--delay", 9, "--json").json["scenario"] == answer[
        "scenario"
    ] | {"delay": 9}
    assert answer["years"] == list(range(2021, 2071)) and answer["history"]["years"][-1] == 2020
    assert answer["thresholds"]["tipping_point_t"] is None
    assert list(answer["fbar"]) == ["p05", "p25", "p50", "p75", "p95"]


@pytest.mark.parametrize(("name", "value"), BAD)
def test_a_bad_value_is_one_sentence_naming_it(client, name, value):
    response = client.get("/api/v1/projection", query_string={name: value})
    assert response.status_code == 400
    for sentence in (
        response.json["error"],
        codscope("project", f"--{name.replace('_', '-')}", value).refusal,
    ):
        assert sentence.startswith(f"{name}: '{value}'")


def test_only_the_stock_flag_reads_a_file(client):
    assert (
        codscope("project", "--stock", "data/kattegat.json", "--json").json["scenario"]["stock"] == "kattegat"
    )
    assert "not a stock" in codscope("project", "?stock=data/kattegat.json").refusal
    assert client.get("/api/v1/projection?stock=data/kattegat.json").status_code == 400
    assert "not JSON" in codscope("project", "--stock", "pyproject.toml").refusal


def test_the_readable_projection_keeps_warnings_on_standard_error():
    finished = codscope("project", "--sst-rise", 3)
    assert "every run collapses" in finished.out and "2069" in finished.out
    assert "outside the observed" in finished.err and "Warning" not in finished.out


def test_usage_errors_and_unknown_routes(client):
    assert "--fishin" in codscope("project", "--fishin", "1").refusal
    assert "use --stock" in codscope("project", "north-sea").refusal
    assert client.get("/api/v1/nothing").status_code == 404
