"""A share link has a parameter only for what its FEEN does not say."""

from urllib.parse import parse_qs

import pytest

import feen
from tests.editor.driver import Driver

KINGS = "4k3/8/8/8/8/8/8/4K3 w - -"


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (f"{KINGS} 0 1", set()),
        (f"atomic: {KINGS} 0 1", {"game"}),
        (f"{KINGS} 4 1", {"clock"}),
        (f"{KINGS} 0 9", {"move"}),
        ("4k4/9/9/9/9/9/9/9/4K4 b - 7", {"number"}),
        (f'{KINGS} id "a&b=c";', {"more"}),
    ],
)
def test_a_link_brings_back_the_record_with_the_fewest_parameters(text, names):
    link = Driver()("text", text=text)["link"]
    assert set(parse_qs(link.partition("&")[2])) == names
    assert feen.write(feen.read(f"https://example.org/#{link}"), "csv") == feen.write(feen.read(text), "csv")
