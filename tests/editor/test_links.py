"""What a share link holds, and how the editor opens one."""

from urllib.parse import parse_qs

import pytest

import feen
from tests.editor.driver import Driver
from tests.editor.test_edits import typed
from tests.helpers import CHESS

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


def test_a_link_has_only_what_differs_from_the_usual():
    do = typed("1. e4 e5")
    do("ply", to=1)
    do("walk", to=2)
    assert do.view["link"].partition("&view=")[2].startswith("playing&ply=1&at=2&tree=")
    back = Driver()
    assert back("link", fragment=do.view["link"])["at"] == 2
    assert back.set_up()["at"] == 2
    assert back("undo")["feen"] == CHESS


def test_a_link_with_a_fault_is_shown_as_text_and_leaves_the_view_alone():
    do = Driver()
    view = do("link", fragment="8/7%20/%20W/w&view=flipped")
    assert (view["text"], view["error"]["marked"], view["settings"]["flipped"]) == ("8/7 / W/w", "7", False)
