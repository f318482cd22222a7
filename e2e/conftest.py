import re
import shutil
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from e2e.editor_page import EditorPage
from e2e.hosting import launch_options, static_host
from tests.cli.running import feen

expect.set_options(timeout=15_000)


@pytest.fixture(scope="session")
def browser_type_launch_args(browser_type_launch_args, browser_name):
    options = {**browser_type_launch_args, **launch_options(browser_name)}
    # The same engine without a window's own parts, which would double the work of each test.
    if browser_name == "chromium" and options.get("headless", True):
        options["executable_path"] = shutil.which("chromium-headless-shell") or options["executable_path"]
    return options


@pytest.fixture(scope="session")
def site_folder(built_once):
    def build(host):
        status, _, errors = feen("site", host / "some/path", "--lite")
        assert status == 0, errors

    return built_once("host", build) / "some/path"


@pytest.fixture(scope="session")
def site(site_folder):
    """The address of the built site, under a sub-path of a host that knows nothing about it."""
    (site_folder.parent.parent / "favicon.ico").touch()  # Browsers ask every host for one.
    with static_host(site_folder.parent.parent) as address:
        yield address + "some/path/"


@pytest.fixture(autouse=True)
def expected_problems(context):
    """Fails a test on any console error or request beyond loopback, but for the patterns it adds here."""
    problems, expected = [], []

    def check(request):
        url = urlsplit(request.url)
        if url.scheme not in ("blob", "data", "file") and url.hostname != "127.0.0.1":
            problems.append(f"request to {request.url}")

    def log(message):
        if message.type == "error":
            problems.append(f"{message.text} at {message.location.get('url')}")

    context.on("request", check)
    context.on("console", log)
    context.on("weberror", lambda error: problems.append(str(error.error)))
    yield expected
    unexpected = [problem for problem in problems if not any(re.search(each, problem) for each in expected)]
    assert not unexpected, "\n".join(unexpected)


@pytest.fixture
def editor(page, site):
    return EditorPage(page).open(site)
