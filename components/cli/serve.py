"""`codscope serve`, and the addresses that it prints."""

import errno
import ipaddress
import os
import platform
import socket
from importlib import import_module
from pathlib import Path

import click
import psutil

from components.framework.services import settings
from components.framework.settings import ROOT, Settings
from components.server.workers import serve_from_a_fresh_process, serve_with_gunicorn, serve_with_waitress
from model.core.errors import InputError, quoted

_EVERY_INTERFACE = {"": "127.0.0.1", "0.0.0.0": "127.0.0.1", "::": "::1"}
# How the interfaces of containers, virtual machines and VPNs are named. A class is not on those networks.
_VIRTUAL = (
    *("docker", "br-", "bridge", "veth", "virbr", "vmnet", "vmware", "vbox", "virtualbox"),
    *("tun", "utun", "tap", "wg", "tailscale", "zt"),
)
_CONTAINER_MARKS = (Path("/.dockerenv"), Path("/run/.containerenv"))
_THREADS = 64  # most only wait: for a turn, or for a job
# By name, since each system numbers them differently.
_CAUSES = {
    "EADDRINUSE": "the port is in use, perhaps by another Codscope. Choose another with --port",
    "EACCES": "this user may not use that port. Choose another with --port",
    "EADDRNOTAVAIL": "that is not an address of this computer",
}


@click.command()
@click.option("--host", default="127.0.0.1", show_default=True, help="0.0.0.0 opens it to the network.")
@click.option(
    "--port", default=8050, show_default=True, type=click.IntRange(0, 65535), help="0 takes a free one."
)
@click.option(
    "--workers", type=click.IntRange(1, 64), help="Server processes.  [default: one a core, at most 4]"
)
def serve(host: str, port: int, workers: int | None) -> None:
    """Serve the dashboard and print its address."""
    threads = max(_THREADS, 2 * settings().job_queue + 16)
    workers = workers or min(os.cpu_count() or 1, 4)
    listener = _listen(host, port)
    import_module("app")
    click.echo(greeting(host, listener.getsockname()[1], settings()))
    if platform.system() == "Windows":
        serve_with_waitress(listener, threads)
    elif platform.system() == "Darwin":
        serve_from_a_fresh_process(listener.detach(), workers, threads, ROOT, settings().environment)
    else:
        serve_with_gunicorn(listener.detach(), workers, threads)


def _listen(host: str, port: int) -> socket.socket:
    """Bound here, so that a port in use is one sentence and the printed address already answers."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        # Apart from binding, which would pass a failed look-up on as a number that means something else.
        address = socket.getaddrinfo(host or None, port, family, flags=socket.AI_PASSIVE)[0][4]
        return socket.create_server(address, family=family, backlog=1024)
    except (socket.gaierror, UnicodeError, TypeError):
        cause = "unknown host"
    except OSError as error:
        name = errno.errorcode.get(error.errno or 0, "").removeprefix("WSA")
        cause = _CAUSES.get(name) or str(error.strerror).partition(" (while")[0].removesuffix(".")
    raise InputError(f"Cannot serve on {quoted(host)}, port {port}: {cause}.")


def greeting(host: str, port: int, settings: Settings) -> str:
    def address(name: str) -> str:
        return f"http://{f'[{name}]' if ':' in name else name}:{port}{settings.prefix}"

    own = f"Codscope is at {address(_EVERY_INTERFACE.get(host, host))} (Ctrl-C stops it)"
    if settings.public_url:
        return f"{own}\nStudents open {settings.public_url}"
    if host not in _EVERY_INTERFACE:
        return own
    if not (found := _network_addresses(socket.AF_INET6 if ":" in host else socket.AF_INET)):
        return f"{own}\nThis computer is on no network, so students cannot reach it yet."
    advice = (
        "This is a container: if that fails, put its host's address in CODSCOPE_PUBLIC_URL."
        if any(mark.exists() for mark in _CONTAINER_MARKS)
        else "Open that address yourself too, so that the links you copy work for them."
    )
    return f"{own}\nStudents open {' or '.join(map(address, found))}\n{advice}"


def _network_addresses(family: socket.AddressFamily) -> list[str]:
    """From the system's own list of interfaces, so nothing is sent or looked up."""
    up = {name for name, interface in psutil.net_if_stats().items() if interface.isup}
    found = [
        (name.lower().startswith(_VIRTUAL), address)
        for name, entries in psutil.net_if_addrs().items()
        for address in (ipaddress.ip_address(one.address) for one in entries if one.family == family)
        if name in up and not (address.is_loopback or address.is_link_local)
    ]
    physical = [str(address) for is_virtual, address in found if not is_virtual]
    return physical or [str(address) for _, address in found]
