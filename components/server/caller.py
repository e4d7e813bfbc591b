"""Whether anyone still waits for the request in hand. WSGI has no word for it, so each server has its own."""

import selectors
import socket
import ssl

from flask import has_request_context, request


def has_hung_up() -> bool:
    """False where the server cannot tell."""
    environ = request.environ if has_request_context() else {}
    if is_disconnected := environ.get("waitress.client_disconnected"):
        return bool(is_disconnected())
    connection = environ.get("gunicorn.socket")
    if connection is None or isinstance(connection, ssl.SSLSocket):  # which cannot be peeked at
        return False
    with selectors.DefaultSelector() as selector:
        selector.register(connection, selectors.EVENT_READ)
        try:
            return bool(selector.select(0)) and not connection.recv(1, socket.MSG_PEEK)
        except ConnectionError:
            return True
