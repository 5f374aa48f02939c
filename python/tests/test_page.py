import subprocess
import sys
from urllib.request import ProxyHandler, build_opener


def test_the_wheel_serves_the_page_and_its_notices():
    command = [sys.executable, "-m", "fractile", "app", "--port", "0", "--no-open"]
    fetch = build_opener(ProxyHandler({})).open
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = server.stdout.readline().split()[-1]
            assert b"<title>Fractile" in fetch(address).read()
            assert b"date-holidays" in fetch(f"{address}THIRD-PARTY-NOTICES.txt").read()
        finally:
            server.kill()
