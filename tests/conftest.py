import pytest
from hypothesis import HealthCheck, settings

from tests.cli.running import in_process

# Seeded, so that a run passes or fails for everyone; no deadline, since tests are never timed.
settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


@pytest.fixture
def run_on_text(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def command(text, *arguments):
        (tmp_path / "in").write_text(text, "utf-8", newline="")
        return in_process(capsys, *arguments, "in")

    return command
