"""nginx on loopback, with the configuration that docs/hosting.md gives."""

import re
import shutil
import socket
import subprocess
from contextlib import contextmanager

import pytest

from tests.support.server import ROOT, wait_until

_AROUND = """daemon off; master_process off; pid {folder}/pid; error_log {folder}/errors; events {{}}
http {{
  access_log {folder}/access;
  client_body_temp_path {folder}; proxy_temp_path {folder}; fastcgi_temp_path {folder};
  uwsgi_temp_path {folder}; scgi_temp_path {folder};
  {documented}
}}"""


def _listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def nginx(folder, server, changes=None):
    """Yields Codscope's address behind it. `changes` replaces words of the documented configuration."""
    if not (program := shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")):
        pytest.skip("needs nginx")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    text = re.search(r"```nginx\n(.*?)```", (ROOT / "docs" / "hosting.md").read_text(), re.DOTALL)[1]
    ours = {":8050": f":{server.port}", "listen 80;": f"listen 127.0.0.1:{port};"}
    for old, new in {**(changes or {}), **ours}.items():
        assert old in text
        text = text.replace(old, new)
    (folder / "nginx.conf").write_text(_AROUND.format(folder=folder, documented=text))
    proxy = subprocess.Popen([program, "-c", folder / "nginx.conf", "-e", folder / "errors"])
    try:
        wait_until(lambda: _listening(port))
        yield f"http://127.0.0.1:{port}/cod/"
    finally:
        proxy.terminate()
        proxy.wait()


def statuses(folder):
    """Of every request that the proxy in this folder has answered."""
    return [int(line.split('"')[2].split()[0]) for line in (folder / "access").read_text().splitlines()]
