import base64
import errno
import json
from dataclasses import replace
from unittest.mock import patch

import pytest

import model
from components.framework.services import settings, uploads
from components.framework.uploads import UploadStore
from components.pages.own_data.page import OWN_DATA
from components.pages.own_data.stored import stored_stocks
from components.server.views import VIEWS, ViewRequest, encode
from model.stock.profile import FORMAT, profile_text, to_profile
from tests.support.data import ROOT, example_stock
from tests.support.server import CALLBACKS, callback_answer, callback_body
from tests.support.views import text

STOCK = model.load_stock("kattegat")
SIZE = len(profile_text(STOCK).encode())


@pytest.fixture
def store(tmp_path):
    return UploadStore(tmp_path / "uploads", True, int(2.5 * SIZE))


def send(view, files, **more):
    encoded = [
        {"name": name, "content": base64.b64encode(body.encode()).decode()} for name, body in files.items()
    ]
    return json.loads(ViewRequest.read(view, {"private": {"files": encoded, **more}}).compute())


def test_a_stored_stock_opens_whole_and_only_its_key_deletes_it(store, tmp_path):
    (stored, key), (other, _) = store.add(STOCK), store.add(STOCK)
    assert stored.id != other.id and len(stored.id) > 32
    again = UploadStore(tmp_path / "uploads", False, 0).find(stored.id)
    assert to_profile(again) == to_profile(STOCK) | {"id": stored.id}
    store.delete(stored.id)
    assert store.find(stored.id)
    store.delete(key)
    assert store.find(stored.id) is None and store.find(other.id)


def test_a_damaged_stock_is_called_damaged_is_logged_once_and_opens_when_restored(store, tmp_path, caplog):
    stored, _ = store.add(STOCK)
    path = tmp_path / "uploads" / f"{stored.id}.json"
    whole = path.read_bytes()
    path.write_bytes(whole[: SIZE // 2])
    for _ in range(2):
        with pytest.raises(model.InputError, match="is damaged"):
            store.find(stored.id)
    (logged,) = caplog.messages
    assert str(path) in logged and "not JSON" in logged
    path.write_bytes(whole)
    assert store.find(stored.id).name == STOCK.name


def test_a_stored_files_name_wins_over_the_id_inside_it(client):
    path = settings().home / "uploads" / f"{uploads().add(STOCK)[0].id}.json"
    path.write_text(profile_text(replace(STOCK, id="north-sea")))
    answer = client.get(f"/api/v1/projection?stock={path.stem}&replicates=5").json
    assert answer["scenario"]["stock"] == path.stem and path.stem in answer["link"]


def test_a_damaged_stock_stays_among_your_stocks_beside_a_whole_one():
    whole, damaged = (uploads().add(STOCK)[0].id for _ in range(2))
    (settings().home / "uploads" / f"{damaged}.json").write_bytes(b"\xff\x00")
    context = replace(OWN_DATA.read({}), private={"stocks": [whole, damaged]})
    listed = text(json.loads(encode(stored_stocks(context))))
    assert "Kattegat|2022|0.064 (index)|" in listed and f"{damaged}.json|–|–|Damaged" in listed


@pytest.mark.parametrize(("fault", "words"), [("deleted", "is not a stock"), ("damaged", "is damaged")])
def test_no_route_answers_for_a_missing_or_damaged_stock_with_anothers_numbers(client, fault, words):
    path = settings().home / "uploads" / f"{uploads().add(STOCK)[0].id}.json"
    path.unlink() if fault == "deleted" else path.write_text("{")
    message = {"query": f"stock={path.stem}"}
    answers = [
        client.get("/api/v1/projection?" + message["query"]).json,
        client.get("/_share", query_string=message).json,
        client.post("/_lane/explore", json=message).json,
        json.loads(client.post("/_job/collapse-map", json=message).text),
    ]
    for name, (_, view) in VIEWS.items():
        if not view.slow:
            answers.append(callback_answer(client.post(CALLBACKS, json=callback_body(name, **message)).json))
    assert all(words in one["error"] and not any(one.get("updates", {}).values()) for one in answers)


def test_at_the_cap_new_stocks_are_refused_and_old_ones_kept(store, tmp_path):
    kept = [store.add(STOCK)[0].id for _ in range(2)]
    with pytest.raises(model.InputError, match="is full"):
        store.add(STOCK)
    assert all(map(store.find, kept)) and len(list((tmp_path / "uploads").iterdir())) == 2
    with pytest.raises(model.InputError, match="turned uploads off"):
        UploadStore(tmp_path / "uploads", False, 10**9).add(STOCK)


def test_a_full_disk_is_one_sentence_and_leaves_no_half_file(store, tmp_path):
    kept, _ = store.add(STOCK)
    with (
        patch("os.fsync", side_effect=OSError(errno.ENOSPC, "No space left on device")),
        pytest.raises(model.InputError, match="No space left on device"),
    ):
        store.add(STOCK)
    assert [path.stem for path in (tmp_path / "uploads").iterdir()] == [kept.id]
    assert store.add(STOCK)


@pytest.mark.parametrize(
    "name",
    ["../uploads/x", "../../data/kattegat", str(ROOT / "data" / "kattegat.json"), "u-" + "0" * 32, "u-\0"],
)
def test_no_id_reads_a_path(client, name):
    assert client.get("/api/v1/profile", query_string={"stock": name}).status_code == 400


def test_a_downloaded_profile_loads_elsewhere_with_the_same_numbers_and_is_never_listed(client):
    profile = client.get("/api/v1/profile?stock=kattegat").text
    stock_id = send("fit", {"profile.json": profile})["updates"]["own-result"]["id"]
    own, bundled = (
        client.get(f"/api/v1/projection?stock={name}&sst_rise=1").json for name in (stock_id, "kattegat")
    )
    assert own["ssb_t"] == bundled["ssb_t"]
    assert stock_id not in client.get("/api/v1/stocks").text


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (lambda profile: profile.update(format=FORMAT + 1), f"format {FORMAT + 1}"),
        (lambda profile: profile["fits"]["ricker"]["parameters"].update(Sk=0), "impossible numbers"),
        (lambda profile: profile["fits"]["ricker"].update(hindcast_ssb_t=[1]), "hindcasts as long"),
        (
            lambda profile: profile["fits"].update(mine=profile["fits"]["ricker"]),
            "models that this Codscope knows",
        ),
    ],
)
def test_a_bad_profile_is_refused_at_the_door(damage, words):
    profile = to_profile(example_stock())
    damage(profile)
    assert words in send("fit", {"p.json": json.dumps(profile)})["error"]


@pytest.mark.parametrize(
    "private", [{}, {"files": 5}, {"files": [{"name": 1, "content": "@"}]}, {"files": [], "answers": 3}]
)
def test_a_garbled_upload_is_one_sentence(private):
    assert (
        "choose the files"
        in json.loads(ViewRequest.read("fit", {"private": private}).compute())["error"].lower()
    )
