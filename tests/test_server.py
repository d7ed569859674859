"""banns serve: the guards of its server, and the fields that its routes have always taken."""

import http.client
import json
import subprocess
from urllib.parse import urlsplit

import pytest

from support import BANNS, write_hard


def post(address, path, fields, **headers):
    url = urlsplit(address)
    body = (
        "".join(
            f'--b\r\nContent-Disposition: form-data; name="{name}"\r\n\r\n{value}\r\n'
            for name, value in fields.items()
        )
        + "--b--\r\n"
    )
    connection = http.client.HTTPConnection(url.hostname, url.port, timeout=60)
    usual = {"X-Banns-Token": url.fragment, "Content-Type": "multipart/form-data; boundary=b"}
    connection.request(
        "POST",
        path,
        body.encode(),
        usual | {name.replace("_", "-"): value for name, value in headers.items()},
    )
    return connection.getresponse()


def test_the_server_answers_only_its_own_page(address):
    fields = {"input": "a: b\nb: a"}
    assert urlsplit(address).hostname == "127.0.0.1"
    assert post(address, "/api/read", fields).status == 200
    assert post(address, "/api/read", fields, X_Banns_Token="0" * 32).status == 403
    assert post(address, "/api/read", fields, Host="elsewhere.example").status == 403
    assert post(address, "/api/read", fields, Origin="http://elsewhere.example").status == 403
    assert post(address, "/api/read", fields, Content_Length=str(65 << 20)).status == 413
    assert post(address, "/api/read", fields, Content_Encoding="gzip").status == 400


def test_the_number_of_solves_is_limited(address, tmp_path):
    fields = {"input": write_hard(tmp_path / "m.json").read_text(), "time-limit": 600, "job": "j"}
    running = [post(address, "/api/solve", fields) for _ in range(4)]
    assert post(address, "/api/solve", fields).status == 429
    post(address, "/api/stop", {"job": "j"}).read()
    assert [json.loads(response.read().splitlines()[-1])["status"] for response in running] == [
        "feasible"
    ] * 4


def test_the_server_knows_its_own_address_on_port_80():
    command = [BANNS, "serve", "--no-browser", "--port", "80"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        address = server.stdout.readline().strip()
        if not address:
            pytest.skip("port 80 is taken, or needs more rights")
        try:
            fields = {"input": "a: b\nb: a"}
            assert (
                post(address, "/api/read", fields, Host="127.0.0.1", Origin="http://localhost").status == 200
            )
            assert post(address, "/api/read", fields, Host="127.0.0.1:81").status == 403
        finally:
            server.terminate()


def test_inputs_and_rules_may_come_in_fields_of_their_own(address):
    fields = {"input": "a: b c\nb: a c\nc: a b", "own-rules": '[{"kind": "forced", "pair": ["a", "c"]}]'}
    assert json.loads(post(address, "/api/solve", fields).read().splitlines()[-1])["matching"] == [["a", "c"]]
    assert post(address, "/api/read", {"input": "a: nobody"}).status == 400
