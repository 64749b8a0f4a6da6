"""Refuses every connection and name look-up but loopback. With this folder on PYTHONPATH, Python loads it at start."""

import ipaddress
import socket
import sys

LOOK_UPS = ("socket.getaddrinfo", "socket.gethostbyname", "socket.gethostbyaddr")
SENDS = ("socket.connect", "socket.sendto", "socket.sendmsg")


def require_loopback(host):
    host = host.decode() if isinstance(host, bytes) else host
    try:
        is_loopback = host in (None, "localhost") or ipaddress.ip_address(host).is_loopback
    except ValueError:
        is_loopback = False
    if not is_loopback:
        raise PermissionError(f"the tests may reach loopback only, not {host}")


def _audit(event, arguments):
    if event in LOOK_UPS:
        require_loopback(arguments[0])
    elif event == "socket.getnameinfo":
        require_loopback(arguments[0][0])
    elif event in SENDS and isinstance(arguments[1], tuple):
        require_loopback(arguments[1][0])


def _screened(method):
    """These methods look a name up before they raise their audit event."""

    def screened(self, *arguments):
        if isinstance(arguments[-1], tuple):
            require_loopback(arguments[-1][0])
        return method(self, *arguments)

    return screened


sys.addaudithook(_audit)
for _name in ("connect", "connect_ex", "sendto"):
    setattr(socket.socket, _name, _screened(getattr(socket.socket, _name)))
