import datetime
import os
import secrets
import socket
import subprocess
import sys
import time
import urllib.request
from pathlib import Path

import pytest

from anabranch import AnabranchError, Client

ROOT = Path(__file__).parents[3]
MODELLER, READER = secrets.token_hex(), secrets.token_hex()
MODEL = """format: 1
series: {q: {file: data/q.csv}}
network:
  Creek: {type: inflow, flow: {series: q}, to: Dam}
  Dam: {type: storage, fullSupplyVolume: 1000, initialVolume: 100, to: +Town}
  +Town: {type: supplyPoint, demand: 10}
"""


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class Server:
    def __init__(self, folder):
        self.port, self.tls, self.kafka, self.folder = free_port(), free_port(), free_port(), folder
        store = ["-keystore", folder / "keys.p12", "-storepass", MODELLER]
        names = ["-dname", "CN=localhost", "-ext", "SAN=dns:localhost"]
        subprocess.run(["keytool", "-genkeypair", "-keyalg", "EC", *names, *store], check=True)
        subprocess.run(["keytool", "-exportcert", "-rfc", "-file", folder / "certificate.pem", *store], check=True)

    def start(self):
        options = ["--port", str(self.port), "--kafka-port", str(self.kafka), "--data", self.folder]
        environment = os.environ | {
            "JAVA_OPTS": "-XX:TieredStopAtLevel=1",
            "ANABRANCH_AUTH_SERVICE_TOKEN": MODELLER,
            "ANABRANCH_AUTH_READER_TOKENS": READER,
            "QUARKUS_HTTP_SSL_PORT": str(self.tls),
            "QUARKUS_HTTP_SSL_CERTIFICATE_KEY_STORE_FILE": str(self.folder / "keys.p12"),
            "QUARKUS_HTTP_SSL_CERTIFICATE_KEY_STORE_PASSWORD": MODELLER,
        }
        self.process = subprocess.Popen([ROOT / "anabranch", "serve", *options], env=environment)

    def kill(self):
        self.process.kill()
        self.process.wait()

    def is_ready(self):
        assert self.process.poll() is None
        try:
            return urllib.request.urlopen(f"http://127.0.0.1:{self.port}/q/health/ready").status == 200
        except OSError:
            return False


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    started = Server(tmp_path_factory.mktemp("data"))
    started.start()
    while not started.is_ready():
        time.sleep(0.3)
    yield started
    started.kill()


@pytest.fixture
def client(server):
    with Client(f"127.0.0.1:{server.port}", MODELLER) as connected:
        yield connected


@pytest.fixture
def model(tmp_path):
    (tmp_path / "data").mkdir()
    (tmp_path / "data/q.csv").write_text("date,q\n0105-07-01,1\n0105-07-02,2\n0105-07-03,3\n")
    (tmp_path / "model.yaml").write_text(MODEL)
    return tmp_path / "model.yaml"


def test_an_override_can_mend_a_model(client, model):
    model.write_text(MODEL.replace("demand: 10", "demand: $unknown"))
    assert client.run(model, {"network.+Town.demand": 5}).wait().results()["+Town/extracted"].tolist() == [5, 5, 5]


def test_a_run_with_overrides_gives_a_data_frame(client, model):
    table = client.run(model, {"network.+Town.demand": 20}).wait().results()
    assert table["Dam/volume"].tolist() == [81, 63, 46]
    assert table["+Town/extracted"].tolist() == [20, 20, 20]
    assert table.index[0].year == 105


def test_an_ensemble_has_members_and_percentiles(client, model):
    members = {"NA": {"series.q.scale": 0}, "wet": {"series.q.scale": 10}}
    run = client.run(client.upload(model), members=members, record=["Dam/volume"]).wait()
    assert run.results().xs("NA", level="member")["Dam/volume"].tolist() == [90, 80, 70]
    assert run.results(percentiles=True).xs(50, level="percentile")["Dam/volume"].tolist() == [95, 95, 100]


def test_seasons_have_their_reasons(client, model):
    action = "{type: spell, season: {start: 07-01, end: 07-02}, target: 95, duration: 1}"
    site = f"demand: 0, to: Site}}\n  Site: {{type: environmentalFlow, actions: {{A: {action}}}}}"
    model.write_text(MODEL.replace("demand: 10}", site))
    members = {"full": {}, "low": {"network.Dam.initialVolume": 60}}
    seasons = client.run(model, members=members).wait().seasons()
    assert seasons["reason"].tolist() == ["ordered", "constrained"]
    assert seasons.iloc[1][["member", "where", "shortBy"]].tolist() == ["low", "Dam", 34]
    assert seasons["end"][0].year == 105


def test_a_scorecard_needs_no_daily_series(client, model):
    model.write_text(MODEL + "scenarios: {thirsty: {network.+Town.demand: 20}}\n")
    run = client.run(model, members={"base": {}, "more": {"scenario": "thirsty"}}, scorecard_only=True).wait()
    demands = run.scorecard().query("kind == 'user' and measure == 'demand'")
    assert demands[["member", "name"]].values.tolist() == [["base", "+Town"], ["more", "+Town"]]
    assert demands["value"].tolist() == pytest.approx([3652.5, 7305])
    assert client.run(model).wait().scorecard().columns.tolist() == ["kind", "name", "measure", "value"]
    with pytest.raises(AnabranchError, match="no daily results"):
        run.results()


def test_faults_say_what_is_wrong(client, model):
    with pytest.raises(AnabranchError, match='Did you mean "demand"'):
        client.run(model, {"network.+Town.demnd": 1})
    days = client.run(model, {"functions.f": "1 / ($Now.Day - 2)"}).stream()
    assert next(days).date == datetime.date(105, 7, 1)
    with pytest.raises(AnabranchError, match="0105-07-02"):
        next(days)


def test_a_token_comes_from_the_environment_and_goes_over_tls(client, model, server, monkeypatch):
    monkeypatch.setenv("GRPC_DEFAULT_SSL_ROOTS_FILE_PATH", str(server.folder / "certificate.pem"))
    address = f"https://localhost:{server.tls}"
    with Client(address) as anonymous, pytest.raises(AnabranchError, match="token is missing"):
        anonymous.upload(model)
    monkeypatch.setenv("ANABRANCH_TOKEN", READER)
    with Client(address) as reader, pytest.raises(AnabranchError, match="modeller's token"):
        reader.upload(model)
    with Client(address, MODELLER) as modeller:
        assert modeller.upload(model) == client.upload(model)


def test_the_example_in_the_manual_runs(server, monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    monkeypatch.setenv("ANABRANCH_TOKEN", MODELLER)
    example = (ROOT / "docs/python.md").read_text().split("```python")[1].split("```")[0]
    exec(example.replace("localhost:8080", f"127.0.0.1:{server.port}"))
    assert capsys.readouterr().out.count("-11-30 {'Wetland/Flood/outcome'") == 51


def test_the_kafka_example_prints_each_day(client, model, server):
    run = client.run(model).wait()
    command = [
        sys.executable,
        ROOT / "clients/python/examples/follow_topic.py",
        f"127.0.0.1:{server.kafka}",
        "Dam/volume",
    ]
    with subprocess.Popen(["timeout", "60", *command], stdout=subprocess.PIPE, text=True) as example:
        ours = (line.split()[-1] for line in example.stdout if line.startswith(run.id))
        volumes = [next(ours) for _ in range(3)]
        example.terminate()
    assert volumes == ["91.0", "83.0", "76.0"]


def test_a_live_stream_outlasts_a_restart(client, model, server):
    run = client.run(model, stepped=True, paused=True).step()
    days = run.stream(["Dam/volume"])
    assert next(days).values == {"Dam/volume": 91}
    server.kill()
    server.start()
    assert run.status().days_done == 1
    run.resume()
    assert [day.values["Dam/volume"] for day in days] == [83, 76]
