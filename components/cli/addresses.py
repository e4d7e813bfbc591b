"""The addresses that `codscope serve` prints."""

import ipaddress
import socket
from pathlib import Path

import psutil

from components.framework.settings import Settings

_EVERY_INTERFACE = {"": "127.0.0.1", "0.0.0.0": "127.0.0.1", "::": "::1"}
# How the interfaces of containers, virtual machines and VPNs are named. A class is not on those networks.
_VIRTUAL = (
    *("docker", "br-", "bridge", "veth", "virbr", "vmnet", "vmware", "vbox", "virtualbox"),
    *("tun", "utun", "tap", "wg", "tailscale", "zt"),
)
_CONTAINER_MARKS = (Path("/.dockerenv"), Path("/run/.containerenv"))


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
