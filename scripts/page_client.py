"""Asks `anejo serve` what its page would."""

import json
import urllib.request
from typing import Any


def ask(address: str, question: str, body: dict[str, Any]) -> Any:
    origin, token = address.split("#")
    request = urllib.request.Request(f"{origin}api/{question}", json.dumps(body).encode(), {"X-Anejo": token})
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request) as answer:
        return json.load(answer)
