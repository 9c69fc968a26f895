import pandas as pd

from lnsbook.pages import style
from lnsbook.released import standings, wording

OLDER_NAMES = ("Designed", "Sound design")


def test_no_two_algorithms_share_a_colour_or_a_marker():
    looks = [look for name, look in style.LOOKS.items() if name not in OLDER_NAMES]
    colours, markers = zip(*looks, strict=True)
    assert len(set(colours)) == len(set(markers)) == len(looks)


def test_winners_are_named_only_as_far_as_the_intervals_allow():
    scores = {"A": [1, 1, 5, 9], "B": [3, 3, 5.1, 3]}
    best = pd.DataFrame(
        {
            "cap": "",
            "metric": "d",
            "family": name,
            "w": w,
            "G": G,
            "G_low": G - 0.2,
            "G_high": G + 0.2,
        }
        for name, values in scores.items()
        for w, G in zip([0.1, 0.2, 0.3, 0.4], values, strict=True)
    )
    words = wording.winners_in_words(standings.winners(best))
    assert words == "A (w = 0.1–0.2), then A or B (w = 0.3), then B (w = 0.4)"
